"""The tuned constants of the estimate, the suggestions and the suspects, each with its reason."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class EstimateTuning:
    """The constants of the estimate of a map's accuracy."""

    #: For the Paper method: the weight of the held-out error against the model's own expected error. The Automatic
    #: method needs none, since its held-out labels have already calibrated its confidence.
    paper_held_out_weight: float = 0.75
    #: With this many effective labels, the expected error counts as much as the members' disagreement. With fewer,
    #: the panel says that the estimate rests on little.
    trusted_labels: float = 15.0
    #: Labels begin to count as corrections when their held-out error is this many standard errors above the error
    #: that the model expects of the scene. One standard error further, they count in full.
    harder_z: float = 2.0
    #: From this many labels on, they count as corrections only if this share of them is missed when held out. Most
    #: corrections are. A survey in which a fifth of the labels is wrong also looks hard, but stays below it.
    survey_labels: int = 200
    corrections_missed: float = 0.4
    #: Corrections make the model doubt a map that they have improved. Raising its probabilities to this power undoes
    #: that.
    corrected_power: float = 3.0
    #: The range's half-width in standard errors. It is a little under the 1.28 of a normal 80% interval, since the
    #: estimate draws on the whole map and not on the labels alone.
    range_z: float = 1.2


@dataclass(frozen=True)
class SuggestionTuning:
    """The constants that decide where more labels are suggested."""

    #: Suggestions keep apart by this share of the distance that they would have if spread evenly over the scene.
    spacing: float = 0.35
    #: Uncertainty is averaged over this many nearest pixels of the sample, to tell a doubtful field from a border.
    neighbourhood: int = 16
    #: One suggestion in this many explores novel land cover. The others settle doubt between the known classes.
    explore_every: int = 3
    #: The novelty from which a place is worth exploring. It is under 1, as a forgotten class may be like a known one.
    explore_novelty: float = 0.7
    #: If more than this share of the scene is novel, the very first suggestion explores.
    urgent_share: float = 0.05
    #: How many novel pixels are tried as a suggestion, and on how many its gain is measured. They bound the work.
    candidates: int = 200
    witnesses: int = 2000


@dataclass(frozen=True)
class WarningTuning:
    """The thresholds of the warnings about suspect labels and novel land cover."""

    #: An edit has overturned the map if it changes this share of the scene that is far from it, and that the map gave
    #: its class with a probability above `sure_before`. Edits that only improve a map mostly settle what was unsure.
    overturned_share: float = 0.05
    sure_before: float = 0.7
    #: What lies within this share of the scene's side from an edit is expected to follow it, and the user sees that.
    near_an_edit: float = 0.1
    #: A label is suspect if, held out, another class is this many times as likely. Less would list many right labels.
    suspect_odds: float = 10.0
    #: Above this share of novel land cover, a map is not to be trusted without more labels or validation.
    novel_share: float = 0.25
