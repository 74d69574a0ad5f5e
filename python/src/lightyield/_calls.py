"""What a policy's state and a planner's problem have in common."""

from typing import TYPE_CHECKING, Any, cast

from ._child import Child, Message
from ._errors import InputError, LightyieldError
from ._paths import Element, Key, Mode, Nodes, Reliability, Topology, checked_width

if TYPE_CHECKING:
    import networkx


class Call:
    """One call of a function. Java waits for the answer, and replies to questions until then."""

    seed: int
    """A seed for random numbers, from 0 to 2**32 - 1."""
    wavelengths: int
    """The wavelengths or slots of the widest fibre, in all its bands and cores."""
    _child: Child | None
    _topology: Topology
    _recorded: list[tuple[str, str]] | None = None

    @property
    def graph(self) -> "networkx.Graph[str]":
        """All nodes, and the links that have been built and are not cut. It is frozen.

        An edge has ``km``, the ``link``'s id, and its ``failure_rate`` and ``mean_repair``, which
        nodes have too. Of parallel links it is the shortest, and ``links`` has the km of each id.
        """
        self._open()
        return self._topology.graph(lambda: self.reliability)

    @property
    def down(self) -> list[Element]:
        """The links, nodes and shared-risk groups that have failed and are not repaired yet."""
        return [self._topology.elements[risk] for risk in self._ask("down")]

    @property
    def reliability(self) -> dict[Element, Reliability]:
        """The random failures of each link, node and shared-risk group."""
        rates = (Reliability(*each) for each in self._ask("rates"))
        return dict(zip(self._topology.elements, rates, strict=True))

    @property
    def groups(self) -> dict[str, list[str]]:
        """The ids of the links in each shared-risk group."""
        return self._topology.groups()

    def record(self, name: str, value: float) -> None:
        """Records a value of a metric of your own. The results give its mean and its count."""
        self._open()
        if not isinstance(name, str):
            raise InputError(f"the name of a recorded value is a string, but got {name!r}")
        # As text, so that Java can say what is wrong with NaN and infinity.
        number = repr(float(value)).replace("inf", "Infinity").replace("nan", "NaN")
        self._recorded = self._recorded or []
        self._recorded.append((name, number))

    def _open(self) -> Child:
        if self._child is None:
            raise InputError("a state or problem serves only the call that it was passed to")
        return self._child

    def _ask(self, *question: object) -> Any:
        child = self._open()
        child.tell(question)
        message = cast(Message, child.receive())
        if "reply" in message:
            return message["reply"][0]
        if "wrong" in message:
            raise InputError(message["wrong"])
        if "fault" in message:
            raise LightyieldError(message["fault"])
        raise child.failure(message["done"])

    def _key(self, path: Nodes | None) -> Key | None:
        return None if path is None else self._topology.key(path)

    def _free(self, *question: object, width: int | None) -> list[int]:
        if width is None:
            return cast(list[int], self._ask("free", *question))
        return cast(list[int], self._ask("free-at-width", *question, checked_width(width)))

    def _modes(self, *question: object) -> list[Mode]:
        return [Mode(*each) for each in self._ask("modes", *question)]

    def _sites(self, *question: object) -> list[str] | None:
        sites = self._ask("sites", *question)
        return None if sites is None else [self._topology.nodes[site] for site in sites]

    def _refusal(self, *question: object) -> str | None:
        try:
            return cast(str | None, self._ask(*question))
        except InputError as error:
            self._open()
            return str(error)

    def _finish(self, placement: object = None) -> None:
        child, self._child = self._open(), None
        child.tell({"placement": placement, "recorded": self._recorded})
