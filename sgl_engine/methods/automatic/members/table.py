"""Every member, with its prior weight and its settings.

To add one, write a class that follows `protocol.Member` in a file of its own, and give it a row here.
"""

from __future__ import annotations

from ..features import Feature
from ..region import Level
from .kernel_ridge import KernelRidgeMember
from .protocol import AppearanceMember, GraphMember
from .similar import SimilarMember
from .touching import Smoothing, TouchingMember
from .trees import TreesMember

#: The pixel member gives detail finer than a superpixel. It is the only one that is evaluated at single pixels, which
#: is costly, so just one of these is used: the best on held-out labels.
PIXEL_CANDIDATES: tuple[AppearanceMember, ...] = (
    KernelRidgeMember("Pixel spectrum, PCA", 0.36, penalties=(0.3, 0.03, 0.003), proportional=(Feature.PIXEL_PCA,)),
    KernelRidgeMember("Pixel spectrum, MNF", 0.36, penalties=(0.3, 0.03, 0.003), proportional=(Feature.PIXEL_MNF,)),
    # A narrow kernel follows the intricate borders between classes that many labels can show.
    KernelRidgeMember(
        "Pixel spectrum, in detail", 0.36, penalties=(0.3, 0.03), proportional=(Feature.PIXEL_PCA,), width=0.25
    ),
)

#: These are evaluated once a superpixel. Their priors and the pixel member's add up to 1.
SUPERPIXEL_MEMBERS: tuple[AppearanceMember, ...] = (
    # It finds fields that have no label of their own. Means have little noise, so it can follow its labels closely.
    KernelRidgeMember(
        "Field spectrum",
        0.26,
        penalties=(0.01,),
        proportional=(Feature.FIELD_MNF_5, Feature.FIELD_MNF_56),
        standardised=(Feature.FIELD_MNF_14, Feature.FIELD_MNF_56),
        fisher_power=0.3,
    ),
    # These two tell apart classes of one colour, as in photographs and radar.
    KernelRidgeMember(
        "Fine texture",
        0.19,
        penalties=(0.1,),
        proportional=(Feature.FIELD_PCA_14,),
        standardised=(Feature.DEVIATION_6, Feature.STEP_6, Feature.DEVIATION_12, Feature.STEP_12),
        fisher_power=0.5,
        width=0.5,
    ),
    KernelRidgeMember(
        "Wide texture",
        0.19,
        penalties=(0.1,),
        proportional=(Feature.FIELD_PCA_56, Feature.MEAN_48),
        standardised=(Feature.DEVIATION_24, Feature.STEP_24, Feature.DEVIATION_48, Feature.STEP_48),
        fisher_power=0.5,
        width=0.5,
    ),
)

#: These join the others once there are many labels. All the priors are then scaled to add up to 1 again.
MANY_LABEL_MEMBERS: tuple[AppearanceMember, ...] = (
    TreesMember("Trees on all features", 0.45, tuple(Feature), trees=64, vote_floor=0.2),
)

#: These compare superpixels in MNF. They help to make the draft map from which a better metric is learned.
DRAFT_GRAPHS: tuple[GraphMember, ...] = (
    # Large superpixels differ much even within a field, so only the most alike pass a label on.
    TouchingMember("Touching superpixels, coarse", 0.2, Level.COARSE, edge_decay=8.0, mu=0.01),
)

#: These compare superpixels in that learned metric. The last one also says how near to the labels a place is.
LEARNED_GRAPHS: tuple[GraphMember, ...] = (
    TouchingMember("Touching superpixels, medium", 0.15, Level.MEDIUM, edge_decay=3.0, mu=0.01),
    # Its edges jump across the scene, so a high mu keeps a label among the superpixels most like its own.
    SimilarMember("Similar superpixels", 0.25, Level.MEDIUM, neighbours=8, edge_decay=3.0, mu=0.1, vote=0.2),
    # Small superpixels are noisy, so they are smoothed first. A field holds many of them, so mu is low.
    TouchingMember(
        "Touching superpixels, fine",
        0.3,
        Level.FINE,
        edge_decay=1.3,
        mu=0.006,
        smoothing=Smoothing(edge_decay=2.0, fidelity=0.06),
        vote=0.5,
    ),
)
