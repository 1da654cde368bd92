"""The recipe in use: every source of features, and every member with its prior weight and its settings.

recipe.py says what each group is for. To add a source or a member, write one file and give it a row here.
"""

from __future__ import annotations

from .members.kernel_ridge import KernelRidgeMember
from .members.similar import SimilarMember
from .members.touching import TouchingMember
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
    pixel_member=KernelRidgeMember(
        "Pixel spectrum", (PIXEL_PCA,), prior=2.2, penalties=(0.3, 0.03, 0.003), fisher_power=0, width=1.0
    ),
    superpixel_members=(
        # It finds fields that have no label of their own. Means have little noise, so it can follow its labels closely.
        KernelRidgeMember(
            "Field spectrum", (FIELD_MNF_5, FIELD_MNF_56), (FIELD_MNF_14, FIELD_MNF_56), penalties=(0.01,)
        ),
        # These two tell apart classes of one colour, as in photographs and radar.
        KernelRidgeMember("Fine texture", (FIELD_PCA_14,), (DEVIATION_6, STEP_6, DEVIATION_12, STEP_12)),
        KernelRidgeMember("Wide texture", (FIELD_PCA_56, MEAN_48), (DEVIATION_24, STEP_24, DEVIATION_48, STEP_48)),
    ),
    many_label_members=(TreesMember("Trees on all features", (*ALL_SPECTRA, *ALL_TEXTURES), trees=64, vote_floor=0.2),),
    draft_graphs=(
        # Large superpixels differ much even within a field, so only the most alike pass a label on.
        TouchingMember("Touching superpixels, coarse", Level.COARSE, edge_decay=8.0),
    ),
    learned_graphs=(
        # Its edges jump across the scene, so a high mu keeps a label among the superpixels most like its own.
        SimilarMember("Similar superpixels", Level.MEDIUM, neighbours=8, edge_decay=3.0, mu=0.1),
        # Small superpixels are noisy, so they are smoothed first.
        TouchingMember("Touching superpixels, fine", Level.FINE, edge_decay=1.7, fidelity=0.06, votes=True),
    ),
)


def with_pretrained(recipe: Recipe, bands: int) -> Recipe:
    """Return the recipe with pretrained features and their member added, for a scene with that many `bands`.

    The labels weigh the new member like any other.

    In a photograph it is the best of them. The network sees only three bands, so it starts lower where there are more.
    """
    if any(each.name == PretrainedSource.name for each in recipe.sources):
        return recipe
    return recipe.adding(PretrainedSource(), KernelRidgeMember("Pretrained features", (TOKENS,), prior=9.0 / bands))
