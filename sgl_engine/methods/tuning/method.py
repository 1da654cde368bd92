"""The tuned constants of the methods. Each member's own settings are in automatic/table.py."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple


class ByLabels(NamedTuple):
    """A setting that depends on the kind of labels. `Targets.blend` blends the three."""

    #: For a few points a class, for a survey's many, and for a few polygons or lines.
    few: float
    many: float
    shapes: float


@dataclass(frozen=True)
class ExampleTuning:
    """How labelled pixels become examples: examples.py and ridge.py."""

    #: The most labelled pixels that the appearance members learn from, which bounds the time of a fit. It grows to
    #: the second figure if there are that many separate labels, since each of those tells something new.
    max_examples: tuple[int, int] = (2000, 4000)
    #: The pixels of one shape are much alike, so a few shapes get only this many examples each, but no fewer in all
    #: than the second figure. A click in the panel then costs little more than it does among points alone.
    examples_per_shape: tuple[int, int] = (20, 640)
    #: Likewise for the centres of a kernel regression: this many for each patch, but no fewer than the second figure.
    centres_per_patch: tuple[float, int] = (2.2, 112)
    #: Labels in the median class from which they begin to count as many, and from which they do in full.
    many_labels: tuple[int, int] = (24, 100)
    #: The most hold-out groups. Each is one more column to solve on every graph.
    max_groups: int = 256
    #: The most centres of a kernel regression. Each costs time at every pixel.
    max_centres: int = 256
    #: A patch's weight is its area to this power: a polygon counts for more than a point, but for less than its area.
    area_power: float = 0.7
    #: Labels of one class form a cluster if they are closer than this share of the labels' spacing.
    cluster_distance: float = 0.3
    #: Spatial folds in each class. With fewer, too little is left to learn from when one is held out. With more,
    #: a held-out label still has close neighbours that give its class away.
    spatial_folds: int = 4


@dataclass(frozen=True)
class FeatureTuning:
    """What is measured of a scene: automatic/projection.py, tiles.py and fitting.py."""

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
    """Fitting and weighing the appearance members: automatic/appearance.py, scaling.py and novelty.py."""

    #: The penalty on moving a member's weight from its prior.
    weight_penalty: float = 6.0
    #: What is added to that penalty with one label a class, so that one wrong label cannot overturn the weights.
    scarce_weight_penalty: float = 90.0
    #: The penalty on moving the weights' sum from 1. Two classes that look alike would otherwise shrink every weight,
    #: and so silence the imagery for all the other classes too.
    sum_penalty: float = 100.0
    #: How much held-out spatial folds count beside held-out groups. Shapes lie in the pure middle of a few fields,
    #: so most of their map is far from them and unlike them.
    fold_weight: ByLabels = ByLabels(few=1.0, many=0.3, shapes=5.0)
    #: Where the other members together have less than this share of the weight, classes are finer than superpixels.
    usual_context_share: float = 0.7
    #: With shapes as labels, the pixel member begins to gain at the first of these shares of the weight. From the
    #: second, it gains all of the next figure: a share of the other members' weight.
    fine_pixel_share: tuple[float, float] = (0.4, 0.6)
    shapes_pixel_gain: float = 0.6
    #: With one label a class, a later candidate for the pixel member must beat the first by this squared error.
    #: The first uses PCA, which is the safer space when labels are few.
    candidate_handicap: float = 20.0
    #: This share of a column's whole variance is added to its variance within the classes, which few labels understate.
    fisher_shrinkage: float = 0.2
    #: The inverse temperature that calibrates the confidence when the labels say nothing.
    inverse_temperature: float = 0.85
    #: The penalty on moving it. A few held-out labels are too noisy to move the calibration far.
    temperature_penalty: float = 20.0
    #: Its lower bound, so that the confidence still ranks the pixels when the held-out labels are mostly missed.
    least_inverse_temperature: float = 0.5
    #: Tukey's fence: a distance this many interquartile ranges above the upper quartile is novel.
    novelty_fence: float = 1.5


@dataclass(frozen=True)
class ClassPriorTuning:
    """Favouring the classes that cover much of the scene: automatic/class_prior.py."""

    #: People label rare and common classes about equally often, so a class's probability is multiplied by this power
    #: of its share of the area. It is under 1 because the shares are only those of a draft map,
    #: which is best with many labels and worst with shapes.
    area_power: ByLabels = ByLabels(few=0.6, many=0.85, shapes=0.45)
    #: The draft's logits are multiplied by this before the shares are taken, since its probabilities are too even.
    draft_inverse_temperature: float = 1.5
    #: Added to every share. It bounds the prior, so that a rare class, such as a thin river, is not erased.
    share_floor: ByLabels = ByLabels(few=0.015, many=0.003, shapes=0.08)
    #: A class may have this many times the labels of the median class, or the second figure if that is more.
    #: Corrections alone bring that about, since they gather in the classes that cover most of the scene.
    usual_count_ratio: float = 4.0
    usual_count: int = 40
    #: Beyond that, its probability is divided by this power of the excess, so that it does not drown the others.
    label_count_power: float = 0.55


@dataclass(frozen=True)
class VicinityTuning:
    """The area around the labels, on which the graphs are built: automatic/vicinity.py."""

    #: A label has no influence through the graphs beyond this many label spacings.
    reach_in_spacings: float = 6.0
    #: The least reach in pixels, so that labels that lie close together still fill their fields.
    least_reach: int = 72
    #: The most cells, roughly. It bounds the time of a fit.
    cell_budget: int = 200_000
    #: Boxes snap to this many cells, so that they stay the same, and keep their superpixels, when a label is added.
    snap_cells: int = 16
    #: The widest gap of nodata, in cells, that a label reaches across. Scan-line stripes are narrower.
    widest_gap: int = 8


@dataclass(frozen=True)
class SpatialTuning:
    """Label propagation, and its fusion with the appearance members: automatic/spatial.py, metric.py and members/."""

    #: The relative error at which the solver stops. More accuracy changes no class.
    tolerance: float = 1e-3
    #: Label mass below this fades out. Without it, the faintest trace of a label would count in full.
    faint_mass: float = 1e-3
    #: Added to each class's share of the mass, so that one graph cannot rule a class out.
    mass_floor: float = 0.005
    #: The label mass at which a node counts as half near to the labels.
    half_near_mass: float = 0.003
    #: The share of their weight that the appearance members are expected to lose next to a label.
    appearance_loss: float = 0.45
    #: The penalty on moving a weight from its prior.
    weight_penalty: float = 8.0
    #: What is added to that penalty with one label a class, so that one wrong label cannot overturn the weights.
    scarce_weight_penalty: float = 450.0
    #: How fast a superpixel loses its node's logits as its spectrum differs. A road must not take its field's class.
    mismatch_decay: float = 0.1
    #: The weight of the votes. They even out the speckle that few points leave, but can erase small classes.
    vote_strength: ByLabels = ByLabels(few=1.0, many=0.5, shapes=0.6)
    #: A pixel's vote counts by this power of its probability, so that doubtful pixels hardly vote.
    vote_power: int = 3
    #: Added to each class's share of the votes, so that the vote cannot rule a class out.
    vote_floor: float = 0.02
    #: In the learned metric, a pixel of the draft map counts by this power of its probability, for the same reason.
    metric_confidence_power: int = 4
    #: This share of the mean variance within the classes is added to every axis, since the draft is only a sample.
    metric_shrinkage: float = 0.07
    #: The least and the most variance of an axis, against 1 within the classes. No axis is dropped, and none rules.
    metric_variance_range: tuple[float, float] = (0.1, 4.0)


@dataclass(frozen=True)
class PixelTuning:
    """When a pixel gets a class apart from its superpixel's: automatic/model.py."""

    #: A pixel is an outlier, such as a road too thin for a superpixel, if its squared distance from its superpixel's
    #: mean exceeds this many typical squared steps between pixels. Noise alone stays below that.
    outlier_steps: float = 7.0
    #: It must also exceed this share of the typical squared distance between examples, or it is no other class.
    outlier_spread: float = 0.25
    #: Within this share of that distance, a pixel's outlier score is too small to matter.
    inlier_share: float = 0.4
    #: The pixel member's scores seldom differ by more than this within a superpixel. A class that leads by more is
    #: given to all its inliers without evaluating them, which saves most of the time of mapping.
    safe_lead: float = 4.0
    #: Where classes change from pixel to pixel, they differ by more: the lead is divided by this power of the
    #: coarseness.
    safe_lead_power: float = 0.4


@dataclass(frozen=True)
class AnchorTuning:
    """Tying the map to its labels: automatic/anchoring.py and pinning.py."""

    #: The lead in logits that a label's class is to have in its node. More spills over into other fields, unless there
    #: are labels all around to stop it.
    node_lead: ByLabels = ByLabels(few=2.0, many=3.5, shapes=1.0)
    #: Where another class leads at a label, this multiple of its lead is made up on top. The members waver within a
    #: field by about as much, and the field would otherwise end up in patches.
    overshoot: ByLabels = ByLabels(few=1.5, many=0.0, shapes=0.0)
    #: The geodesic distance at which an anchor has faded out, in typical squared steps between touching nodes.
    fade_distance: float = 6.0
    #: The length of a step between two nodes that are alike, so that a wrong label cannot flood all of a lake.
    step_length: float = 0.25
    #: A step of up to this many typical ones is noise within a field, and adds nothing to that length.
    noise_step: float = 1.5
    #: Anchors weaken below this context trust, since a label then says little of the node that it lies in.
    full_context_trust: float = 0.7
    #: The length from a label to its node, for each typical squared step by which they differ.
    mismatch_length: float = 0.5
    #: The lead that a label's class is to have in the like pixels next to it.
    pixel_lead: float = 1.0
    #: How far those reach, in pixels. The nodes' anchors take over from there.
    click_radius: int = 8
    #: A pixel is like a label within the noise there, plus this share of the typical squared distance between examples.
    click_tolerance: float = 0.05
    #: A patch of up to this many pixels counts as a click.
    largest_click: int = 9
    #: The most clicks whose like pixels are found. It bounds the time, and with more labels the members suffice.
    most_clicks: int = 200
    #: The least confidence of a labelled pixel. People err too.
    labelled_probability: float = 0.95


@dataclass(frozen=True)
class TransferTuning:
    """Applying a training to another scene: training/."""

    #: The domain offset of the training's examples, in standard deviations, if it gets all local labels wrong.
    max_domain_offset: float = 3.0
    #: The offset grows by this power of its error rate, so that a training that is mostly right stays close.
    offset_power: float = 4.0
    #: With fewer local labels than this, the offset shrinks, to 0 with one. One wrong label must not discredit it.
    convincing_labels: int = 3
    #: A class with no local label counts as absent by this power of the share of the other classes that have one.
    absence_power: float = 2.0
    #: What a class that is surely absent loses of its logit. It can still win where it is plainly right.
    absence_penalty: float = 1.5
    #: That holds in full for a training with this many labels in its median class.
    sure_labels: float = 15.0
    #: This many local examples come first. The first examples become the centres, and the training's must be there too.
    local_centres: int = 128
    #: How much a held-out example of the training counts beside a local one. It speaks of another scene.
    training_evidence: float = 0.3
    #: Values are unlike the training's if the scene's pixels lie this many times as far from the training scene's as
    #: those lie from each other. Another part of the same scene stays below it.
    unlike_ratio: float = 1.6
    #: Such values are matched only if that cuts the distance to this share. Otherwise the land cover itself differs.
    matched_share: float = 0.8
    #: The relative difference up to which two bands of one name are one band. Twin satellites differ by less.
    wavelength_tolerance: float = 0.03
    #: Two bands with other names are one band if their centres differ by at most this share of the narrower's width,
    same_band_shift: float = 0.25
    #: and if the wider is at most this many times as wide. Otherwise resampling is closer.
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
    #: An offset alone is preferred to matching each band unless it leaves the values this many times as dissimilar.
    offset_preference: float = 1.25
    #: Within this many days of the year, a date of another season stands for a training's as it is. Up to the second
    #: figure it is interpolated, or taken from the nearest. A crop looks quite different a month later.
    same_days: int = 5
    near_days: int = 30
    #: The ratio of pixel sizes that brings a warning. Texture is measured in pixels, so it changes with their size.
    pixel_size_ratio: float = 1.5
