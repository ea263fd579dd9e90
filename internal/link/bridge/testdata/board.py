"""Runs the Python bridge on a pretend board, which asks firmware_test.go for everything.

Each module has only what the documentation of its dialect gives it.
"""

import sys
from binascii import hexlify

import tester

NACK: int = -1
TIMEOUT: int = -2
now_us: int = 0
received: "list[int]" = []


class Module:
    def __init__(self, **members: object) -> None:
        for name, member in members.items():
            setattr(self, name, member)


def ask(letter: str, number: int = 0, data: bytes = b"") -> int:
    global now_us
    now_us, answer, *more = [int(word) for word in tester.ask("%s %d x%s" % (letter, number, hexlify(data).decode())).split()]
    received.extend(more)
    return answer


def available() -> int:
    return len(received) or ask("i")


def ticks_ms(bits: int) -> int:
    return (now_us // 1000 - 3000) % (1 << bits)  # it wraps after three seconds


def transfer(letter: str, address: int, data: bytes, value: "bytearray | None" = None) -> None:
    answer = ask(letter, address, data)
    if answer < 0:
        raise OSError(19 if answer == NACK else 110)
    if value:
        value[0] = answer


class SoftI2C:
    def __init__(self, *, scl: int, sda: int, freq: int) -> None:
        assert (scl, sda, freq) == (5, 4, 100_000)

    def writeto(self, address: int, data: bytes) -> int:
        answer = ask("w", address, data)
        if answer == TIMEOUT:
            raise OSError(110)
        return len(data) - (answer == NACK)

    def readfrom_into(self, address: int, value: bytearray) -> None:
        transfer("r", address, b"", value)

    def readfrom_mem_into(self, address: int, register: int, value: bytearray) -> None:
        transfer("r", address, bytes([register]), value)


class BusioI2C:
    def __init__(self, scl: int, sda: int) -> None:
        assert (scl, sda) == (5, 4)
        self.locked: bool = False

    def try_lock(self) -> bool:
        self.locked = True
        return True

    def writeto(self, address: int, data: bytes) -> None:
        assert self.locked
        transfer("w", address, data)

    def readfrom_into(self, address: int, value: bytearray) -> None:
        self.writeto_then_readfrom(address, b"", value)

    def writeto_then_readfrom(self, address: int, data: bytes, value: bytearray) -> None:
        assert self.locked
        transfer("r", address, data, value)


class Runtime:
    @property
    def serial_bytes_available(self) -> int:
        return available()


def sleep(seconds: float) -> None:
    ask("z", round(seconds * 1e6))


if tester.dialect == "circuitpython":
    stdin = Module(read=lambda _: chr(received.pop(0)))
    modules = {
        "board": Module(GP4=4, GP5=5),
        "busio": Module(I2C=BusioI2C),
        "supervisor": Module(runtime=Runtime(), ticks_ms=lambda: ticks_ms(29)),
        "time": Module(sleep=sleep),
    }
else:
    stdin = Module(buffer=Module(read=lambda _: bytes([received.pop(0)])))
    modules = {
        "machine": Module(SoftI2C=SoftI2C, Pin=int),
        "select": Module(POLLIN=1, poll=lambda: Module(register=lambda *_: None, poll=lambda _: available())),
        "time": Module(sleep=sleep, ticks_ms=lambda: ticks_ms(30)),
    }
stdout = Module(write=lambda text: ask("s", 0, text.replace("\n", "\r\n").encode()))
sys.modules.update(modules, sys=Module(implementation=Module(name=tester.dialect), stdin=stdin, stdout=stdout))
exec(tester.source, {"__name__": "__main__"})
