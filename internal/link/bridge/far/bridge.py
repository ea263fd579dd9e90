"""The ledtui bridge, protocol 1: makes this board an I2C adapter for ledtui.

Save it as main.py on MicroPython, or as code.py on CircuitPython, and reset the
board. Connect SDA, SCL and ground, close any other program that has the port, and run:

    ledtui scan                       lists the serial ports
    ledtui scan --bus serial:PORT     lists the chips

Ctrl+C on the port stops it, as usual.
"""

import sys
import time
from binascii import crc32, unhexlify

# The GPIO numbers. CircuitPython takes the board's own SDA and SCL, if it has them.
SDA: int = 4
SCL: int = 5

VERSION: int = 1
TRIES: int = 4
PATIENCE_MS: int = 1000
LONGEST_LINE: int = 62
KEPT_BYTES: int = 64
TICKS_MASK: int = (1 << 29) - 1  # both clocks wrap at a multiple of this
TIMEOUTS: "tuple[int, int]" = (110, 116)  # ETIMEDOUT, which differs between ports

if sys.implementation.name == "circuitpython":
    import board
    import busio
    import supervisor

    def open_bus() -> "busio.I2C | None":
        try:
            if hasattr(board, "I2C"):
                bus = board.I2C()
            else:
                bus = busio.I2C(getattr(board, "GP%d" % SCL), getattr(board, "GP%d" % SDA))
        except RuntimeError:  # there are no pull-ups yet
            return None
        while not bus.try_lock():
            pass
        return bus

    def read_register(bus: "busio.I2C", address: int, register: bytes, value: bytearray) -> None:
        bus.writeto_then_readfrom(address, register, value)

    def receive() -> int:
        return ord(sys.stdin.read(1)) if supervisor.runtime.serial_bytes_available else -1

    ticks_ms = supervisor.ticks_ms
else:
    import machine
    import select

    console = select.poll()
    console.register(sys.stdin, select.POLLIN)

    def open_bus() -> "machine.SoftI2C":
        return machine.SoftI2C(scl=machine.Pin(SCL), sda=machine.Pin(SDA), freq=100_000)

    def read_register(bus: "machine.SoftI2C", address: int, register: bytes, value: bytearray) -> None:
        bus.readfrom_mem_into(address, register[0], value)

    def receive() -> int:
        return sys.stdin.buffer.read(1)[0] if console.poll(10) else -1

    ticks_ms = time.ticks_ms


def checksum(text: bytes) -> str:
    return "%08x" % crc32(text)


class Bridge:
    def __init__(self) -> None:
        self.bus: "busio.I2C | machine.SoftI2C | None" = open_bus()
        self.line: bytearray = bytearray()  # empty outside a request
        self.number: int = 0  # of the last request
        self.running: bool = False  # no request has been missed since the last G
        self.heard_ms: "int | None" = None  # None unless ledtui is there
        self.kept: "list[bytes]" = []

    def reply(self, status: str, value: int = 0) -> None:
        text = "=%s%04x%02x" % (status, self.number, value)
        sys.stdout.write(text + checksum(text.encode()) + "\n")

    def attempt(self, kind: str, address: int, data: bytes, value: bytearray) -> str:
        self.bus = self.bus or open_bus()
        if self.bus is None:
            return "T"
        try:
            if kind != "R":
                # MicroPython tells of refused data only by how many bytes were acknowledged.
                return "O" if self.bus.writeto(address, data) in (None, len(data)) else "N"
            if data:
                read_register(self.bus, address, data, value)
            else:
                self.bus.readfrom_into(address, value)
            return "O"
        except OSError as error:
            return "T" if type(error).__name__ == "TimeoutError" or error.errno in TIMEOUTS else "N"

    def transfer(self, kind: str, request: bytes) -> "tuple[str, int]":
        value = bytearray(1)
        for tries in range(TRIES):
            if tries:
                time.sleep(0.001)
            status = self.attempt(kind, request[0], request[1:], value)
            if status == "N" and kind == "M" and tries:  # the first refusal may have been of the address
                status = "O"
            if status != "N":
                break
        return status, value[0]

    def obey(self, kind: str, request: bytes) -> "tuple[str, int]":
        """Carries out a request, whose bytes are an address and data, or none."""
        if not request:
            if kind == "F":
                self.kept = []
            if kind in "FPG":
                return "O", 0
        elif request[0] <= 0x7F and (len(request) <= 2 if kind == "R" else len(request) >= 2):
            if kind in "RWSM":
                status, value = self.transfer(kind, request)
                self.heard_ms = ticks_ms()  # the time that a slow transfer took is not ledtui's silence
                self.running = status == "O" or kind in "RW"
                return status, value
            if kind == "K" and sum(1 + len(write) for write in self.kept + [request]) <= KEPT_BYTES:
                self.kept.append(request)
                return "O", 0
        self.running = False
        return "U", 0

    def part(self) -> None:
        """Makes the kept writes, halts, and says hello."""
        for write in self.kept:
            self.transfer("W", write)
        self.kept, self.running, self.heard_ms = [], False, None
        self.reply("V", VERSION)

    def take(self, line: bytes) -> None:
        text, digits = line[:-8], line[2:-8]
        if len(line) < 14 or len(line) % 2 or line[-8:] != checksum(text).encode() or digits.strip(b"0123456789abcdef"):
            return
        kind, request = chr(line[1]), unhexlify(digits)
        number = request[0] << 8 | request[1]
        self.running = self.running and number == (self.number + 1) & 0xFFFF
        self.number = number
        # A ledtui that sends nothing but G cannot hear us, so only the first counts as a sign of life.
        if self.heard_ms is None if kind == "G" else self.running:
            self.heard_ms = ticks_ms()
        if kind == "V":
            self.part()
        elif self.running or kind == "G":
            self.running = True
            self.reply(*self.obey(kind, request[2:]))
        else:
            self.reply("H")

    def update(self) -> None:
        if self.heard_ms is not None and (ticks_ms() - self.heard_ms) & TICKS_MASK > PATIENCE_MS:
            self.part()
        byte = receive()
        if byte == 0x23:  # "#"
            self.line = bytearray(b"#")
        elif 0x20 < byte <= 0xFF and 0 < len(self.line) < LONGEST_LINE:
            self.line.append(byte)
        elif byte >= 0 and self.line:
            line, self.line = bytes(self.line), bytearray()
            if byte in (0x0A, 0x0D):
                self.take(line)


def main() -> None:
    bridge = Bridge()
    bridge.part()
    try:
        while True:
            bridge.update()
    finally:
        bridge.part()


if __name__ == "__main__":
    main()
