"""The constants of Classify Parcels, Map Change and Find One Class."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class ParcelTuning:
    """The constants of Classify Parcels."""

    #: The most pixels that stand for one parcel. More add nothing to its mean.
    most_pixels: int = 64
    #: The weight of a pixel on a parcel's border. It is often mixed, and registers are often a pixel off.
    border_weight: float = 0.3
    #: The number of parts in which the declared parcels are held out. Each fit then lacks only a fifth of them.
    folds: int = 5
    #: The prior weights of the map's opinion, of the ensemble on the parcels' means, and of the trees on those.
    priors: tuple[float, float, float] = (0.8, 0.15, 0.2)
    #: How firmly the weights are held to `priors`. A handful of parcels should move them little.
    weight_penalty: float = 3.0
    #: A register is taken to have one wrong class in this many, until its own parcels show otherwise.
    one_wrong_in: int = 20
    #: The imagery supports a declaration if it makes that class the likeliest, and multiplies its odds by this.
    support: float = 2.0


@dataclass(frozen=True)
class ChangeTuning:
    """The constants of Map Change."""

    #: The most values that stand for a pixel of one date. With more bands, their leading principal components do.
    components: int = 6
    #: The deviations, in pixels, by which the canonical and the gain-matched differences are smoothed. The first keeps
    #: small changes, and the second calms the speckle of radar.
    smoothing: tuple[float, float] = (0.7, 1.8)
    #: The side of the superpixels whose structure is compared, and how many stand for the scene.
    superpixel_side: float = 11.0
    references: int = 1200
    #: How many of those are a superpixel's neighbours. More would blur rare kinds of land cover.
    neighbours: int = 16
    #: The weight of a superpixel's deviation beside its means. Texture tells houses from bare ground.
    texture_weight: float = 1.5
    #: The sample is cut into this many kinds of land, and none counts for more than `largest_kind` of it. Otherwise the
    #: measures lock onto a sea or another large, uniform surface.
    kinds: int = 12
    largest_kind: float = 0.15
    #: The most that a pixel's alteration counts, in units of unchanged land's, so that cloud cannot set the threshold.
    cap: float = 14.0
    #: No measure counts for more than this many times the sum of the others.
    lone_measure: float = 1.5
    #: The threshold lies this share of the way from unchanged land to Otsu's, since changed land spreads wider.
    threshold_place: float = 0.85
    #: And it lies at least this many deviations above unchanged land, so that noise is not split in two.
    least_deviations: float = 4.0
    #: The odds of change are the alteration, in thresholds, to this power.
    odds_power: float = 6.0
    #: The unchanged and the changed pixels that stand for the unaided map beside the marks. Marks lie only where that
    #: map was wrong, so alone they would overturn it. More would hold them back.
    examples: tuple[int, int] = (40, 5)
    #: Those pixels lie below and above these shares of the way from unchanged land to the threshold.
    surest: tuple[float, float] = (0.5, 1.3)
    #: The unaided map's share of change counts for as much as this many marks. More would hold back a user who wants
    #: only one kind of change.
    share_worth: float = 3.0
    #: The weight of the unaided map's logit beside that of the marks' model.
    unaided_weight: float = 0.1
    #: Two dates match at a shift if their edges agree there by this many deviations more than at other shifts.
    match_deviations: float = 6.0


@dataclass(frozen=True)
class OneClassTuning:
    """The constants of Find One Class."""

    #: The number of random pixels, called the background, that the examples are first told apart from.
    background: int = 600
    #: The trees' weight among the members in that first step. Alone, they rank the background best.
    trees_weight: float = 3.0
    #: The background's score at this quantile is plainly not of the class, as long as the class covers under three
    #: quarters of the scene.
    plain_quantile: float = 0.25
    #: Background pixels become counter-examples if they score below this share of the way from that plain score to the
    #: examples' score. Those further up are often the class's own edges, which look less typical than its middle.
    counter_below: float = 0.25
    #: The least number of counter-examples. It covers the usual kinds of land cover, and does not drown ten examples.
    counter_examples: int = 90
    #: Examples that were clicked in the middle of things have purer spectra than the class has. Where the spectrum
    #: tells the class, no counter-example is nearer to them than this share of the way to the rest of the scene.
    mixed_within: float = 0.4
    #: The spectrum tells the class if the scene has more bands than a photograph, if the examples lie within this share
    #: of that way from each other, and if most of the pixels that are so near them are not plainly something else.
    photograph_bands: int = 4
    pure_within: float = 0.15
    #: Records crowd where `crowd` times as many as usual lie within this share of the extent of all. They then count
    #: as one patch.
    crowd_radius: float = 0.1
    crowd: int = 4
