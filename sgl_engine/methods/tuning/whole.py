"""All the tuned constants as one value, which a `Recipe` hands to the code that needs them."""

from __future__ import annotations

from dataclasses import dataclass, field

from .diagnostics import EstimateTuning, SuggestionTuning, WarningTuning
from .kinds import ChangeTuning, OneClassTuning, ParcelTuning
from .method import (
    AnchorTuning,
    AppearanceTuning,
    ClassPriorTuning,
    ExampleTuning,
    FeatureTuning,
    PixelTuning,
    SpatialTuning,
    TransferTuning,
    VicinityTuning,
)


@dataclass(frozen=True)
class Tuning:
    """All the tuned constants, grouped by the step that uses them."""

    examples: ExampleTuning = field(default_factory=ExampleTuning)
    features: FeatureTuning = field(default_factory=FeatureTuning)
    appearance: AppearanceTuning = field(default_factory=AppearanceTuning)
    class_prior: ClassPriorTuning = field(default_factory=ClassPriorTuning)
    vicinity: VicinityTuning = field(default_factory=VicinityTuning)
    spatial: SpatialTuning = field(default_factory=SpatialTuning)
    pixels: PixelTuning = field(default_factory=PixelTuning)
    anchors: AnchorTuning = field(default_factory=AnchorTuning)
    transfer: TransferTuning = field(default_factory=TransferTuning)
    estimate: EstimateTuning = field(default_factory=EstimateTuning)
    suggestions: SuggestionTuning = field(default_factory=SuggestionTuning)
    warnings: WarningTuning = field(default_factory=WarningTuning)

    parcels: ParcelTuning = field(default_factory=ParcelTuning)
    change: ChangeTuning = field(default_factory=ChangeTuning)
    one_class: OneClassTuning = field(default_factory=OneClassTuning)
