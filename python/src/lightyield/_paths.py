"""Paths and placements by the names of nodes, and their translation to Java's numbers."""

import operator
import struct
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from numbers import Integral
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from ._errors import InputError

if TYPE_CHECKING:
    import networkx

Nodes = Sequence[Any]
# The number of a route's first node, and then those of its links.
Key = tuple[int, ...]

MOST_CACHED = 50_000


class _Attributes(dict[str, Any]):
    """Those of a node or edge while the graph is being built."""


class _ReadOnly(_Attributes):
    """The graph is built anew whenever a link fails, so an edit would be lost without notice."""

    def _refuse(self, *arguments: Any, **keywords: Any) -> Any:
        raise InputError(
            "the graph is read-only; edit graph.copy(), or keep your values in a dict of your own"
        )

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy is an ordinary dict."""
        return dict, (dict(self),)


def dashed(constant: str) -> str:
    return constant.lower().replace("_", "-")


class Element(NamedTuple):
    """Something that can fail. Its kind is "link", "node" or "group"."""

    kind: str
    name: str


class Reliability(NamedTuple):
    """Random failures a second while it is up, and their mean seconds to repair; 0 without any."""

    failure_rate: float
    mean_repair: float


class Mode(NamedTuple):
    """A way to light a path."""

    name: str
    width: int
    """The slots that the request takes, with the guard band."""
    carriers: int
    """The transponders that it needs at each end."""
    price: float
    """What one transponder costs in a pricing period."""


def checked_width(width: object) -> int:
    if isinstance(width, bool) or not isinstance(width, Integral) or not 0 < int(width) < 2**16:
        raise InputError(f"a width is a whole number of slots, but got {width!r}")
    return int(width)


class Route(tuple[str, ...]):
    """The nodes of a path. A plain list will do too, unless you must say more than the nodes.

    ``links`` has the id of each hop's link, which tells parallel links apart. ``sites`` has the
    nodes at which the lightpath is regenerated. ``widths`` has the slots of each segment, which
    choose its mode; without ``sites`` there is then one segment. Lightyield chooses whichever is
    None.
    """

    links: tuple[str, ...] | None
    sites: tuple[str, ...] | None
    km: float | None = None
    """Its length, if Lightyield made it."""
    widths: tuple[int, ...] | None = None
    fibre_pairs: tuple[int, ...] | None = None
    """The fibre pair of each hop, in a placement that Lightyield made; empty if there is one."""
    _key: Key | None = None
    _firsts: list[int] | None = None

    def __new__(
        cls,
        nodes: Nodes,
        links: Iterable[Any] | None = None,
        sites: Iterable[Any] | None = None,
        widths: Iterable[int] | None = None,
    ) -> Self:
        route = super().__new__(cls, map(str, nodes))
        route.links = None if links is None else tuple(map(str, links))
        route.sites = None if sites is None else tuple(map(str, sites))
        if widths is not None:
            route.widths = tuple(map(checked_width, widths)) if isinstance(widths, Iterable) else ()
            route.sites = route.sites or ()
            if not route.widths:
                raise InputError(f"widths is a list with one for each segment, but got {widths!r}")
        return route


def width_of(path: Nodes, width: int | None) -> int | None:
    """The width that a question means: the one given, or else that of the user's own Route."""
    if width is not None or type(path) is not Route or not path.widths or path._firsts is not None:
        return width
    if len(path.widths) > 1:
        raise InputError(
            f"the path {list(path)} has several widths; ask about each of its segments"
        )
    return path.widths[0]


class RouteChoice(NamedTuple):
    """A route that the scenario offers for a primary, and those that it offers for its backup."""

    path: Route
    backups: tuple[Route, ...]


class Placement(NamedTuple):
    """Where a connection goes. A wavelength counts from 0; on a flexible grid it is the first slot.

    A regenerated lightpath may have a list of wavelengths, with one for each segment.
    """

    path: Nodes
    wavelength: int | Sequence[int]
    backup_path: Nodes | None = None
    backup_wavelength: int | Sequence[int] | None = None


class Topology:
    """The network of one run."""

    def __init__(self, described: dict[str, Any]) -> None:
        self.nodes: list[str] = described["nodes"]
        self._links: list[tuple[str, int, int, float]] = described["links"]
        self._groups: list[tuple[str, list[int]]] = described["groups"]
        # In the order of Java's risk numbers.
        self.elements = [
            *(Element("link", link[0]) for link in self._links),
            *(Element("node", node) for node in self.nodes),
            *(Element("group", group[0]) for group in self._groups),
        ]
        self._node_numbers = {name: number for number, name in enumerate(self.nodes)}
        self._between: dict[tuple[int, int], list[int]] = {}
        for link, (_, one, other, _) in sorted(enumerate(self._links), key=lambda it: it[1][3]):
            self._between.setdefault((one, other), []).append(link)
            self._between.setdefault((other, one), []).append(link)
        self._usable = b""
        self._graph: networkx.Graph[str] | None = None
        self._keys: dict[tuple[Any, ...], Key] = {}
        self._routes: dict[Key, Route] = {}

    def update(self, usable: bytes) -> None:
        """Takes a byte for each link, which is 0 unless the link can carry light now."""
        if usable != self._usable:
            self._usable, self._graph, self._keys = usable, None, {}

    def groups(self) -> dict[str, list[str]]:
        return {name: [self._links[link][0] for link in links] for name, links in self._groups}

    def _working(self, ends: tuple[int, int]) -> list[int]:
        """The links between two nodes that can carry light, the shortest first."""
        return [link for link in self._between[ends] if self._usable[link]]

    def graph(self, ask: Callable[[], dict[Element, Reliability]]) -> "networkx.Graph[str]":
        if self._graph is None:
            import networkx  # It takes long to load, and most studies do without it.

            rates = ask()
            graph: networkx.Graph[str] = networkx.Graph()
            vars(graph).update(
                node_attr_dict_factory=_Attributes, edge_attr_dict_factory=_Attributes
            )
            for node in self.nodes:
                graph.add_node(node, **rates[Element("node", node)]._asdict())
            for _, one, other, _ in self._links:
                if working := [self._links[link] for link in self._working((one, other))]:
                    graph.add_edge(
                        self.nodes[one],
                        self.nodes[other],
                        km=working[0][3],
                        link=working[0][0],
                        links={link[0]: link[3] for link in working},
                        **rates[Element("link", working[0][0])]._asdict(),
                    )
            for attributes in [*graph.nodes.values(), *graph.edges.values()]:
                attributes.__class__ = _ReadOnly
            networkx.freeze(graph)
            self._graph = graph
        return self._graph

    def fibres(self) -> Iterator[tuple[tuple[str, str], int]]:
        """Each edge of the graph in each direction, with Java's number of its fibre."""
        for one, other in self._between:
            for link in self._working((one, other))[:1]:
                yield (self.nodes[one], self.nodes[other]), 2 * link + (self._links[link][1] != one)

    def key(self, path: Nodes) -> Key:
        if isinstance(path, Route) and path.links is not None:
            return path._key or self._find(path, path.links)
        if type(path) is not list and (isinstance(path, str) or not isinstance(path, Iterable)):
            raise InputError(f'a path is a list of nodes, such as ["A", "B"], but got {path!r}')
        nodes = tuple(path)
        key = self._keys.get(nodes)
        if key is None:
            if len(self._keys) > MOST_CACHED:
                self._keys.clear()
            key = self._keys[nodes] = self._find(nodes, None)
        return key

    def _number(self, node: object) -> int:
        if str(node) not in self._node_numbers:
            raise InputError(f"the network has no node {node!r}; state.graph has their names")
        return self._node_numbers[str(node)]

    def _find(self, nodes: tuple[Any, ...], ids: tuple[str, ...] | None) -> Key:
        numbers = [self._number(node) for node in nodes]
        if len(numbers) < 2:
            raise InputError(f"a path needs two or more nodes, but got {list(nodes)}")
        if ids is not None and len(ids) != len(numbers) - 1:
            raise InputError(f"the path {list(nodes)} needs one link for each hop, not {list(ids)}")
        key = [numbers[0]]
        for hop, ends in enumerate(pairwise(numbers)):
            links = self._between.get(ends, [])
            if ids is not None:
                links = [link for link in links if self._links[link][0] == ids[hop]]
            if not links:
                which = "link" if ids is None else f"link {ids[hop]}"
                raise InputError(f"no {which} joins {nodes[hop]} and {nodes[hop + 1]}")
            key.append(next((link for link in links if self._usable[link]), links[0]))
        return tuple(key)

    def route(self, key: Sequence[int]) -> Route:
        nodes, links = [key[0]], [self._links[link] for link in key[1:]]
        for _, one, other, _ in links:
            nodes.append(other if nodes[-1] == one else one)
        route = Route([self.nodes[node] for node in nodes], [link[0] for link in links])
        route.km = sum(link[3] for link in links)
        route._key = tuple(key)
        return route

    def _offered(self, numbers: Sequence[int]) -> Route:
        key = tuple(numbers)
        if key not in self._routes:
            if len(self._routes) > MOST_CACHED:
                self._routes.clear()
            self._routes[key] = self.route(key)
        return self._routes[key]

    def choices(self, keys: Iterable[Sequence[Sequence[int]]]) -> tuple[RouteChoice, ...]:
        """Each item has the key of a primary's route, and then those of its backups' routes."""
        return tuple(
            RouteChoice(self._offered(primary), tuple(map(self._offered, backups)))
            for primary, *backups in keys
        )

    def pack(self, placement: object) -> bytes | None:
        """The usual answers of a policy, as integers, which is quicker. It is None for any other.

        Each lightpath has the length of its key, the key, and its wavelength.
        """
        if type(placement) is not Placement:
            return b"" if placement is None else None
        path, wavelength, backup_path, backup_wavelength = placement
        primary = self._pack(path, wavelength)
        if backup_path is None and backup_wavelength is None:
            return primary
        backup = None if backup_path is None else self._pack(backup_path, backup_wavelength)
        return primary and backup and primary + backup

    def _pack(self, path: Nodes, wavelength: object) -> bytes | None:
        if isinstance(path, Route) and path.sites is not None:
            return None
        key = self.key(path)
        try:
            return struct.pack(f"<{len(key) + 2}i", len(key), *key, wavelength)
        except (struct.error, TypeError):
            return None

    def write(self, placement: object) -> list[Any]:
        """A placement as PythonPaths.java reads it."""
        if not isinstance(placement, Placement):
            raise InputError(f"expected a lightyield.Placement, but got {placement!r}")
        path, wavelength, backup_path, backup_wavelength = placement
        if (backup_path is None) != (backup_wavelength is None):
            raise InputError("a Placement needs both backup_path and backup_wavelength, or neither")
        primary = self._write(path, wavelength)
        if backup_path is None:
            return [primary]
        return [primary, self._write(backup_path, backup_wavelength)]

    def _write(self, path: Nodes, wavelength: Any) -> list[Any]:
        try:
            listed = type(wavelength) is not int and isinstance(wavelength, Iterable)
            firsts = [*map(operator.index, wavelength)] if listed else [operator.index(wavelength)]
        except TypeError:
            firsts = []
        if not firsts or isinstance(wavelength, bool):
            raise InputError(f"a wavelength is a whole number, but got {wavelength!r}")
        written: list[Any] = [self.key(path), firsts]
        if isinstance(path, Route) and path.sites is not None:
            written.append([self._number(site) for site in path.sites])
            if firsts == path._firsts:
                written += [path.widths, path.fibre_pairs]
            elif path._firsts is None:
                written.append(path.widths or ())
        return written

    def read(self, written: list[Any] | None) -> Placement | None:
        if written is None:
            return None
        parts: list[Any] = []
        for key, firsts, sites, widths, pairs in written:
            route = self.route(key)
            route.sites = tuple(self.nodes[site] for site in sites)
            route.widths, route.fibre_pairs, route._firsts = tuple(widths), tuple(pairs), firsts
            parts += [route, tuple(firsts) if sites else firsts[0]]
        return Placement(*parts)
