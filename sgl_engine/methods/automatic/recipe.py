"""A recipe: all that makes the Automatic method what it is. table.py has the one in use."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import dataclass, field, replace

from ..tuning.whole import Tuning
from .members.protocol import AppearanceMember, GraphMember
from .sources.protocol import FeatureSource


@dataclass(frozen=True)
class Recipe:
    """The sources of features, the members and the tuned constants that make up the Automatic method."""

    sources: tuple[FeatureSource, ...]
    #: The member that gives detail finer than a superpixel. It is the only one that is evaluated at single pixels,
    #: which is costly, and it sees only `pixel_features`.
    pixel_member: AppearanceMember
    #: These are evaluated once a superpixel. The priors of all members in use are scaled to add up to 1.
    superpixel_members: tuple[AppearanceMember, ...]
    #: These join the others once there are many labels.
    many_label_members: tuple[AppearanceMember, ...]
    #: These compare superpixels in MNF. They help to make the draft map from which a better metric is learned.
    draft_graphs: tuple[GraphMember, ...]
    #: These compare superpixels in that learned metric. The anchors use the last one's smoothed spectra.
    learned_graphs: tuple[GraphMember, ...]
    tuning: Tuning = field(default_factory=Tuning)

    def adding(self, source: FeatureSource, *members: AppearanceMember) -> Recipe:
        """Return this recipe with one more source of features, and with superpixel members that see them."""
        return replace(self, sources=(*self.sources, source), superpixel_members=self.superpixel_members + members)

    def with_only(self, names: Container[str]) -> Recipe:
        """Return this recipe with only the sources of these names, as for a training that has no others."""
        return replace(self, sources=tuple(source for source in self.sources if source.name in names))
