"""The recipe in use: every source of features, and every member with its prior weight and its settings.

recipe.py says what each group is for. To add a source or a member, write one file and give it a row here.
"""

from __future__ import annotations

from .members.kernel_ridge import KernelRidgeMember
from .members.similar import SimilarMember
from .members.touching import Smoothing, TouchingMember
from .members.trees import TreesMember
from .recipe import Recipe
from .sources.pretrained import TOKENS, PretrainedSource
from .sources.spectra import (
    ALL_SPECTRA,
    FIELD_MNF_5,
    FIELD_MNF_14,
    FIELD_MNF_56,
    FIELD_PCA_14,
    FIELD_PCA_56,
    PIXEL_MNF,
    PIXEL_PCA,
    SpectrumSource,
)
from .sources.texture import (
    ALL_TEXTURES,
    DEVIATION_6,
    DEVIATION_12,
    DEVIATION_24,
    DEVIATION_48,
    MEAN_48,
    STEP_6,
    STEP_12,
    STEP_24,
    STEP_48,
    TextureSource,
)
from .vicinity import Level

RECIPE = Recipe(
    sources=(SpectrumSource(), TextureSource()),
    pixel_candidates=(
        KernelRidgeMember("Pixel spectrum, PCA", 0.36, penalties=(0.3, 0.03, 0.003), proportional=(PIXEL_PCA,)),
        KernelRidgeMember("Pixel spectrum, MNF", 0.36, penalties=(0.3, 0.03, 0.003), proportional=(PIXEL_MNF,)),
        # A narrow kernel follows the intricate borders between classes that many labels can show.
        KernelRidgeMember(
            "Pixel spectrum, in detail", 0.36, penalties=(0.3, 0.03), proportional=(PIXEL_PCA,), width=0.25
        ),
    ),
    superpixel_members=(
        # It finds fields that have no label of their own. Means have little noise, so it can follow its labels closely.
        KernelRidgeMember(
            "Field spectrum",
            0.26,
            penalties=(0.01,),
            proportional=(FIELD_MNF_5, FIELD_MNF_56),
            standardised=(FIELD_MNF_14, FIELD_MNF_56),
            fisher_power=0.3,
        ),
        # These two tell apart classes of one colour, as in photographs and radar.
        KernelRidgeMember(
            "Fine texture",
            0.19,
            penalties=(0.1,),
            proportional=(FIELD_PCA_14,),
            standardised=(DEVIATION_6, STEP_6, DEVIATION_12, STEP_12),
            fisher_power=0.5,
            width=0.5,
        ),
        KernelRidgeMember(
            "Wide texture",
            0.19,
            penalties=(0.1,),
            proportional=(FIELD_PCA_56, MEAN_48),
            standardised=(DEVIATION_24, STEP_24, DEVIATION_48, STEP_48),
            fisher_power=0.5,
            width=0.5,
        ),
    ),
    many_label_members=(
        TreesMember("Trees on all features", 0.45, (*ALL_SPECTRA, *ALL_TEXTURES), trees=64, vote_floor=0.2),
    ),
    draft_graphs=(
        # Large superpixels differ much even within a field, so only the most alike pass a label on.
        TouchingMember("Touching superpixels, coarse", 0.2, Level.COARSE, edge_decay=8.0, mu=0.01),
    ),
    learned_graphs=(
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
    ),
)


#: The labels weigh it like any other. The higher penalty suits polygons, whose pixels share their tokens.
_PRETRAINED_MEMBER = KernelRidgeMember("Pretrained features", 0.2, penalties=(1.0, 0.1), proportional=(TOKENS,))


def with_pretrained(recipe: Recipe) -> Recipe:
    has_it = any(each.name == PretrainedSource.name for each in recipe.sources)
    return recipe if has_it else recipe.adding(PretrainedSource(), _PRETRAINED_MEMBER)
