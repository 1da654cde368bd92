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
    #: The prior weight of how common a class is. The members even the classes out only in part, so it is less than 1.
    commonness_prior: float = 0.5
    #: The imagery supports a declaration if it makes that class the likeliest, and multiplies its odds by this.
    support: float = 2.0


@dataclass(frozen=True)
class ChangeTuning:
    """The constants of Map Change."""

    #: The leading MNF components that are compared. Later ones are mostly noise.
    components: int = 8
    #: The sample is cut into this many kinds of land cover, and none counts for more than its even share. Otherwise
    #: IR-MAD locks onto a sea or another large, uniform surface.
    kinds: int = 24
    #: The most that a pixel's alteration counts, in medians, so that cloud does not set the threshold.
    cap: float = 6.0
    #: Where the threshold lies between the means of unchanged and changed land. The latter spreads wider.
    threshold_place: float = 0.4
    #: The threshold is never below that of IR-MAD's own test at this level, so that noise is not split in two.
    significance: float = 0.01
    #: The odds of change are the alteration, in thresholds, to this power.
    odds_power: float = 7.0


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
    #: examples' score.
    counter_below: float = 0.5
    #: The least number of counter-examples. It covers the usual kinds of land cover, and does not drown ten examples.
    counter_examples: int = 90
