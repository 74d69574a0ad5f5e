"""An admission policy that is a Python function; PythonPolicy.java is the other end."""

import base64
import struct
import sys
from array import array
from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property, lru_cache
from typing import Any, NamedTuple, NoReturn, cast

import numpy as np
from numpy.typing import NDArray

from ._calls import Call
from ._child import Child
from ._errors import InputError
from ._paths import Element, Key, Mode, Nodes, Placement, RouteChoice, Topology, dashed, width_of

_HEAD = struct.Struct("<idqdiii?ddidiii")
_CACHED = 4096


class Request(NamedTuple):
    """A request for a connection. How long it will stay is not shown, as no operator knows that."""

    id: int
    """From 0 for traffic, and from -1 downwards for the scenario's demands."""
    time: float
    """When it arrived, in seconds from the start of the warm-up."""
    source: str
    target: str
    service_class: str
    protection: str
    """Whether it gets a backup: "required", "if-it-fits" or "never"."""
    guaranteed: bool
    price: float
    gbps: float
    """0 if it asks for slots."""
    slots: int
    """Without the guard band; 0 if it asks for a bit rate."""
    restore_within: float
    avoid: tuple[Element, ...]
    traffic: str | None
    """The name of its traffic entry, if that has one."""


class Connection(NamedTuple):
    request: Request
    placement: Placement
    carried_by: str | None
    """One of "primary", "backup" and "restoration"; None while its traffic is interrupted."""


class NetworkState(Call):
    """The network as one request finds it."""

    time: float
    """The seconds since the warm-up began."""
    routes: tuple[RouteChoice, ...]
    """The routes that the built-in policies choose from, best first. None of them is cut."""

    def __init__(self, run: "PolicyRun", head: tuple[Any, ...], frame: bytes) -> None:
        # This runs for every request, so it copies as little as it can.
        self._child, self._topology = run.child, run.topology
        self.seed, self.wavelengths, self.time = run.seed, run.wavelengths, head[1]
        self._run, self._frame, self._masks = run, frame, head[-1]
        self.routes, self._foreseen = run.routes(frame[head[-2] : head[-1]])

    def free(self, path: Nodes, width: int | None = None) -> list[int]:
        """The wavelengths, or first slots, at which the request fits on a path, in rising order.

        It is empty if the path is cut, is out of reach, or passes what the request must avoid.
        ``width`` is that of one of the path's ``modes``, and by default the narrowest is taken.
        """
        if (width := width_of(path, width)) is not None:
            return self._free(self._key(path), None, width=width)
        return self._slots((self._topology.key(path), None))

    def shareable(self, backup_path: Nodes, path: Nodes, width: int | None = None) -> list[int]:
        """The same for a backup of ``path``, which may also share the channels of other backups.

        It is also empty if the two paths have a risk in common, or would restore too slowly.
        """
        if (width := width_of(backup_path, width)) is not None:
            return self._free(self._key(backup_path), self._key(path), width=width)
        return self._slots((self._topology.key(backup_path), self._topology.key(path)))

    def _slots(self, question: tuple[Key, Key | None]) -> list[int]:
        index = self._foreseen.get(question)
        if index is None or self._child is None:
            if question not in self._replies or self._child is None:
                self._replies[question] = self._ask("free", *question)
            return self._replies[question].copy()
        slots: list[int] = []
        start = self._masks + index * self._run.mask_size
        for byte, numbers in zip(self._frame[start:], self._run.slots_of_bytes, strict=False):
            if byte:
                slots += numbers[byte]
        return slots

    @cached_property
    def _replies(self) -> dict[tuple[Key, Key | None], list[int]]:
        return {}

    def width(self, path: Nodes) -> int | None:
        """The fewest slots that the request takes, with the guard band, without regeneration.

        It is None if the path is too long for that.
        """
        return cast(int | None, self._ask("width", self._key(path)))

    def modes(self, path: Nodes) -> list[Mode]:
        """The modes that the request may take without regeneration, the narrowest first."""
        return self._modes(self._key(path))

    def sites(self, path: Nodes, protects: Nodes | None = None) -> list[str] | None:
        """Where Lightyield would regenerate a primary, or a backup; None if it has no room."""
        return self._sites(self._key(path), self._key(protects))

    def refusal(self, placement: Placement) -> str | None:
        """Why the request may not go there; None if it may, perhaps by evicting backups."""
        return self._refusal("refusal", self._topology.write(placement))

    def fits(self, placement: Placement) -> bool:
        return self.refusal(placement) is None

    def by_eviction(self) -> Placement | None:
        """The built-in policies' last resort: a place that displaces best-effort backups."""
        return self._topology.read(self._ask("eviction"))

    @cached_property
    def connections(self) -> list[Connection]:
        """The connections that have not left, in the order of their ids."""
        return [
            Connection(
                self._run.request(*request),
                cast(Placement, self._topology.read(at)),
                role,
            )
            for *request, at, role in self._ask("connections")
        ]

    @cached_property
    def expected_holding(self) -> float:
        """The mean holding time of the traffic that the request belongs to, in seconds."""
        return float(self._ask("holding"))

    @cached_property
    def spectrum(self) -> dict[tuple[str, str], NDArray[np.bool_]]:
        """For each edge of the graph in each direction, which slots are unused on some fibre."""
        masks = np.frombuffer(base64.b64decode(self._ask("spectrum")), np.uint8)
        bits = np.unpackbits(masks.reshape(-1, self._run.mask_size), axis=1, bitorder="little")
        unused = bits[:, : self.wavelengths].astype(bool)
        unused.flags.writeable = False
        return _Spectrum({ends: unused[fibre] for ends, fibre in self._topology.fibres()})


class _Spectrum(dict[tuple[str, str], NDArray[np.bool_]]):
    def __missing__(self, ends: object) -> NoReturn:
        raise KeyError(f"no working link joins {ends!r}; state.graph has the links that are up")


Policy = Callable[[Request, NetworkState], Placement | None]


class PolicyRun:
    """The calls of one run's policy."""

    def __init__(self, child: Child, name: str, policy: Policy, described: dict[str, Any]) -> None:
        self.child = child
        self.topology = topology = Topology(described)
        self.seed: int = described["seed"] % 2**32
        self.wavelengths: int = described["wavelengths"]
        self.mask_size = 8 * -(-self.wavelengths // 64)
        self._name, self._policy = name, policy
        self._classes = [(key, dashed(protection)) for key, protection in described["classes"]]
        self._links = len(described["links"])
        self.slots_of_bytes = [_slots_of_byte(at) for at in range(-(-self.wavelengths // 8))]
        self.routes = lru_cache(_CACHED)(lambda content: _routes(topology, content))

    def request(self, fields: Sequence[Any], avoid: Sequence[int], traffic: str | None) -> Request:
        id, time, source, target, of_class, guaranteed, price, gbps, slots, within = fields
        nodes = self.topology.nodes
        service_class, protection = self._classes[of_class]
        avoided = tuple(self.topology.elements[risk] for risk in avoid) if avoid else ()
        terms = service_class, protection, guaranteed, price, gbps, slots, float(within), avoided
        return tuple.__new__(Request, (id, time, nodes[source], nodes[target], *terms, traffic))

    def decide(self, frame: bytes) -> None:
        head = _HEAD.unpack_from(frame)
        avoid = _HEAD.size + self._links
        self.topology.update(frame[_HEAD.size : avoid])
        name, routes = head[-3:-1]
        request = self.request(
            head[2:-3],
            _ints(frame[avoid:name]) if name > avoid else (),
            frame[name:routes].decode() or None,
        )
        state = NetworkState(self, head, frame)
        try:
            placement = self._policy(request, state)
        except Exception as error:
            if not _is_cut_off(error, request, state):
                error.add_note(f"in the policy {self._name}, at {request}")
                raise
            placement = None
        try:
            packed = None if state._recorded else self.topology.pack(placement)
            if packed is None:
                state._finish(None if placement is None else self.topology.write(placement))
            else:
                state._open().act(packed)
                state._child = None
        except InputError as error:
            raise InputError(f"the answer of the policy {self._name}: {error}") from None


@cache
def _slots_of_byte(at: int) -> list[list[int]]:
    """For each value of a mask's byte at this position, the slots that it stands for."""
    return [[8 * at + bit for bit in range(8) if byte >> bit & 1] for byte in range(256)]


def _is_cut_off(error: Exception, request: Request, state: NetworkState) -> bool:
    """Whether networkx found no path because failures have left none between the request's ends."""
    networkx = sys.modules.get("networkx")
    return (
        networkx is not None
        and isinstance(error, networkx.NetworkXNoPath)
        and not networkx.has_path(state.graph, request.source, request.target)
    )


def _ints(content: bytes) -> "array[int]":
    numbers = array("i", content)
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers


def _keys(content: bytes) -> Iterator[Key]:
    """Keys that each follow their length. An empty one stands for no route."""
    numbers, at = tuple(_ints(content)), 0
    while at < len(numbers):
        start, at = at + 1, at + 1 + numbers[at]
        yield numbers[start:at]


def _routes(
    topology: Topology, content: bytes
) -> tuple[tuple[RouteChoice, ...], dict[tuple[Key, Key | None], int]]:
    """The routes that are offered, and the index of each question that has been foreseen."""
    keys = _keys(content)
    offered = [[primary, *iter(keys.__next__, ())] for primary in iter(keys.__next__, ())]
    questions = {(key, next(keys) or None): index for index, key in enumerate(keys)}
    return topology.choices(offered), questions
