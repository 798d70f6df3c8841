"""The edges that a run's waveform has on the chip's pins."""

from waves.wave_tools import read_waves

SCOPE = "lcdsim.pins."


def changes(result):
    """Each as (picoseconds, name, value)."""
    signals, _ = read_waves(result.out)
    pins = {name.removeprefix(SCOPE).split("[")[0]: name for name in signals if SCOPE in name}
    assert {"rs", "e", "db"} <= pins.keys()
    return sorted((ps, pin, value) for pin in pins for ps, value in signals[pins[pin]])
