"""The tuned constants of the methods. Each member's own settings are in automatic/table.py."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class ExampleTuning:
    """The constants that turn labelled pixels into examples, used in examples.py and ridge.py."""

    #: The most labelled pixels that the appearance members learn from, which bounds the time of a fit. It grows to
    #: the second figure if there are that many separate labels, since each of those tells something new.
    max_examples: tuple[int, int] = (2000, 4000)
    #: The pixels of one shape are much alike, so a shape gets only this many examples, and of those this many become
    #: centres of a kernel regression. A few shapes get more: see `examples._budgets`.
    examples_per_shape: int = 20
    centres_per_shape: int = 3
    #: The labels count as many if the median class has more than this number of them.
    many_labels: int = 24
    #: The most hold-out groups. Each is one more column to solve on every graph.
    max_groups: int = 256
    #: The most centres that a kernel regression may have. Each costs time at every pixel.
    max_centres: int = 256
    #: A patch's weight is its area to this power: a polygon counts for more than a point, but for less than its area.
    area_power: float = 0.4
    #: Labels of one class form a cluster if they are closer than this share of the labels' spacing.
    cluster_distance: float = 0.3
    #: Spatial folds in each class. With fewer, too little is left to learn from when one is held out. With more,
    #: a held-out label still has close neighbours that give its class away.
    spatial_folds: int = 4


@dataclass(frozen=True)
class FeatureTuning:
    """The constants for measuring a scene, used in automatic/projection.py, tiles.py and fitting.py."""

    #: The share of the variance that the PCA components keep. Faint components often separate crops.
    pca_variance: float = 0.9999
    #: This share of a component's noise is added to its texture, so that the logarithm of flat terrain is finite.
    texture_floor: float = 0.1
    #: The pixels around a tile in which its superpixels are grown too. HMS looks about four superpixels far.
    tile_margin: int = 12
    #: The pixels in the sample of the whole scene, from which the estimate and the suggestions come.
    scene_sample: int = 12_000
    #: The pixels in the sample of the labelled vicinity, on which the draft map is made.
    vicinity_sample: int = 6_000


@dataclass(frozen=True)
class AppearanceTuning:
    """The constants for fitting and weighing the appearance members.

    They are used in automatic/appearance.py, scaling.py and novelty.py.
    """

    #: The penalty on moving a member's weight from its prior.
    weight_penalty: float = 8.0
    #: The penalty on moving the weights' sum from 1. Two classes that look alike would otherwise shrink every weight,
    #: and so silence the imagery for all the other classes too.
    sum_penalty: float = 100.0
    #: This share of a column's whole variance is added to its variance within the classes, which few labels understate.
    fisher_shrinkage: float = 0.2
    #: The inverse temperature that calibrates the confidence when the labels say nothing.
    inverse_temperature: float = 0.77
    #: The penalty on moving the inverse temperature. A few held-out labels are too noisy to move it far.
    temperature_penalty: float = 12.0
    #: The inverse temperature's lower bound, so that the confidence still ranks the pixels when the held-out labels are
    #: mostly missed.
    least_inverse_temperature: float = 0.5
    #: Tukey's fence: a distance this many interquartile ranges above the upper quartile is novel.
    novelty_fence: float = 1.5


@dataclass(frozen=True)
class ClassPriorTuning:
    """The constants that favour classes that cover much of the scene, used in automatic/class_prior.py."""

    #: People label rare and common classes about equally often, so a class's probability is multiplied by this power
    #: of its share of the area. It is under 1 because the shares are only those of a draft map.
    area_power: float = 0.6
    #: The draft's logits are multiplied by this before the shares are taken, since its probabilities are too even.
    draft_inverse_temperature: float = 1.5
    #: Added to every share. It bounds the prior, so that a rare class, such as a thin river, is not erased.
    share_floor: float = 0.03
    #: A class may have this many times the labels of the median class, or the second figure if that is more.
    #: Corrections alone bring that about, since they gather in the classes that cover most of the scene.
    usual_count_ratio: float = 4.0
    usual_count: int = 40
    #: Beyond that, its probability is divided by this power of the excess, so that it does not drown the others.
    label_count_power: float = 0.7


@dataclass(frozen=True)
class VicinityTuning:
    """The constants of the area around the labels on which the graphs are built, used in automatic/vicinity.py."""

    #: A label has no influence through the graphs beyond this many label spacings.
    reach_in_spacings: float = 6.0
    #: The least reach in pixels, so that labels that lie close together still fill their fields.
    least_reach: int = 72
    #: About the most cells that the vicinity may have. It bounds the time of a fit.
    cell_budget: int = 200_000
    #: Boxes snap to this many cells, so that they stay the same, and keep their superpixels, when a label is added.
    snap_cells: int = 16
    #: The widest gap of nodata, in cells, that a label reaches across. Scan-line stripes are narrower.
    widest_gap: int = 8


@dataclass(frozen=True)
class SpatialTuning:
    """The constants of label propagation and its fusion with the appearance members.

    They are used in automatic/spatial.py, metric.py and members/.
    """

    #: The relative error at which the solver stops. More accuracy changes no class. Label mass below it
    #: fades out, or the faintest trace of a label would count in full.
    tolerance: float = 1e-3
    #: Added to each class's share of the mass, so that one graph cannot rule a class out.
    mass_floor: float = 0.005
    #: A graph's weight when the labels say nothing. Those of the appearance members add up to 1.
    graph_weight: float = 0.3
    #: The penalty on moving a graph's weight from `graph_weight`.
    weight_penalty: float = 100.0
    #: How fast a superpixel loses its node's logits as its spectrum differs. A road must not take its field's class.
    mismatch_decay: float = 0.1
    #: The weight of the votes. They even out the speckle that few points leave, but can erase small classes.
    vote_strength: float = 0.55
    #: Added to each class's share of the votes, so that the vote cannot rule a class out.
    vote_floor: float = 0.02
    #: In the votes and the learned metric, a pixel counts by this power of its probability. Doubtful ones hardly count.
    confidence_power: int = 4
    #: The draft is only a sample, so this share of the usual variance within the classes is added to every axis, both
    #: within the classes and between them. No axis is then dropped.
    metric_shrinkage: float = 0.08
    #: The most variance of an axis, against 1 within the classes, so that none rules.
    metric_most_variance: float = 4.0


@dataclass(frozen=True)
class PixelTuning:
    """The constants that decide when a pixel's class may differ from its superpixel's, used in automatic/model.py."""

    #: A pixel is an outlier, such as a road too thin for a superpixel, if its squared distance from its superpixel's
    #: mean exceeds this many typical squared steps between pixels. Noise alone stays below that.
    outlier_steps: float = 7.0
    #: It must also exceed this share of the typical squared distance between examples, or it is no other class.
    outlier_spread: float = 0.35
    #: Within this share of that distance, a pixel's outlier score is too small to matter.
    inlier_share: float = 0.4
    #: The pixel member's scores seldom differ by more than this within a superpixel, at a context trust of 1. A
    #: class that leads by more is given to all its inliers without evaluating them, which saves most of the time of
    #: mapping.
    safe_lead: float = 3.0


@dataclass(frozen=True)
class AnchorTuning:
    """The constants that tie the map to its labels, used in automatic/anchoring.py and pinning.py."""

    #: The lead in logits that a label's class is to have around it. More spills over into other fields.
    lead: float = 1.3
    #: Where another class leads at a label, this multiple of its lead is made up on top. The members waver within a
    #: field, and it would otherwise end up in patches. A class with many labels has enough in each field without it.
    overshoot: float = 2.0
    #: The geodesic distance at which an anchor has faded out, in typical squared steps between touching nodes.
    fade_distance: float = 6.0
    #: The length of a step between two nodes that are alike, so that a wrong label cannot flood all of a lake.
    step_length: float = 0.25
    #: Anchors weaken below this context trust, since a label then says little of the node that it lies in.
    full_context_trust: float = 0.5
    #: The length from a label to its node, for each typical squared step by which they differ.
    mismatch_length: float = 0.5
    #: How far a click reaches over like pixels. The nodes' anchors take over from there.
    click_radius: int = 8
    #: A pixel is like a label within the noise there, plus this share of the typical squared distance between examples.
    click_tolerance: float = 0.05
    #: The most clicks whose like pixels are found. It bounds the time, and with more labels the members suffice.
    most_clicks: int = 200
    #: The least confidence of a labelled pixel. People err too.
    labelled_probability: float = 0.95


@dataclass(frozen=True)
class TransferTuning:
    """The constants for applying a training to another scene, used in training/."""

    #: How many of the training's examples a local one counts as, when members are fitted and when they are weighed.
    local_weight: float = 3.5
    #: How far from this scene the training's examples are put, in standard deviations of a member's columns. Local
    #: labels can then overrule a training throughout the scene. Any further, and two of them would overrule a good one.
    domain_offset: float = 0.1
    #: What a class that is surely absent loses of its logit. It can still win where it is plainly right.
    absence_penalty: float = 7.0
    #: `absence_penalty` is multiplied by this power of how sure the absence is, so that a few corrections erase no
    #: class.
    absence_power: float = 3.0
    #: Values are unlike the training's if the scene's pixels lie this many times as far from the training scene's as
    #: those lie from each other. Another part of the same scene stays below it.
    unlike_ratio: float = 1.6
    #: Such values are matched only if that cuts the distance to this share. Otherwise the land cover itself differs.
    matched_share: float = 0.8
    #: The relative difference up to which two bands of one name are one band. Twin satellites differ by less.
    wavelength_tolerance: float = 0.03
    #: Two bands with other names can be one band if their centres differ by at most this share of the narrower's width.
    same_band_shift: float = 0.25
    #: The wider of those two bands must also be at most this many times as wide. Otherwise resampling is closer.
    same_band_widths: float = 2.5
    #: The share of the training's bands that must have a counterpart for the scene to count as of the same sensor.
    same_sensor_share: float = 0.8
    #: The most that is assumed of an unknown width, as a share of the wavelength. Multispectral bands are about this
    #: wide.
    widest_unknown_band: float = 0.07
    #: The share of a band's width that another sensor's bands must cover to stand in for it.
    least_band_cover: float = 0.14
    #: The variance, against a band's own, by which two sensors' bands differ even after resampling.
    sensor_mismatch: float = 1e-3
    #: With fewer shared bands, a map is refused. They could predict the brightness, but no class.
    fewest_shared_bands: int = 3
    #: The share of the training's variance that the shared bands must predict, for a map and for one with no warning.
    least_explained: float = 0.7
    well_explained: float = 0.95
    #: Within this many days of the year, a date of another season stands for a training's as it is. Up to the second
    #: figure it is interpolated, or taken from the nearest. A crop looks quite different a month later.
    same_days: int = 5
    near_days: int = 30
    #: The ratio of pixel sizes that brings a warning. Texture is measured in pixels, so it changes with their size.
    pixel_size_ratio: float = 1.5
