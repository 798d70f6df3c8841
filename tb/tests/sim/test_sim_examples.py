"""The KS0066U examples, and the closed loop."""

import re

import pytest
from harness import EXAMPLES

# A fifth of the clocks, for the same times.
SLOW = ["--clock", "10MHz", "-G", "CLOCK_HZ=10000000", "--time", "70ms"]
POLLING = (EXAMPLES / "ks0066u_polling.v").read_text()


def example(lcdsim, name, *options):
    return lcdsim("sim", "--chip", "ks0066u", EXAMPLES / f"ks0066u_{name}.v", *options)


def summary(result):
    findings = [(f["rule"], f["count"], f["first_ps"]) for f in result.report["findings"]]
    worst = {name: rule.get("worst_ps") for name, rule in result.rules.items()}
    return findings, worst, result.text


@pytest.mark.parametrize(
    ("name", "second_row"), [("write_only", "KS0066U, 8 bits"), ("polling", "4 bits, polled")]
)
def test_a_correct_example_passes_at_every_corner(lcdsim, name, second_row):
    result = example(lcdsim, name, *SLOW, "--corners", "--werror")
    assert result.status == 0, result.stdout + result.stderr
    assert result.findings == {}
    assert result.text == ["Hello, world!", second_row]
    assert len(list(result.out.glob("corners/*/report.json"))) == 6


def test_the_faulty_example_has_no_setup_time(lcdsim):
    result = example(lcdsim, "faulty", "--clock", "50MHz", "--time", "80ms")
    assert result.status == 1
    assert set(result.findings) == {"tsu1"}
    assert result.rules["tsu1"]["worst_ps"] == 0
    assert result.text[0] == "Hello, FPGA!"


def test_a_hint_names_the_lines_that_drive_the_pins_and_not_their_reset(lcdsim):
    result = example(lcdsim, "faulty", "--clock", "50MHz", "--time", "80ms")
    lines = (EXAMPLES / "ks0066u_faulty.v").read_text().splitlines()
    named = re.findall(r"ks0066u_faulty\.v:(\d+)", result.stdout)
    assert {lines[int(number) - 1].split()[0] for number in named} == {"lcd_rs", "lcd_e"}


def test_a_polling_host_waits_longer_for_a_slower_chip(lcdsim):
    """Clear Display takes 1.53 ms at 270 kHz, so 190 kHz needs more polls than 350 kHz."""
    polls = [
        example(lcdsim, "polling", *SLOW, "--fosc", fosc).rules["tc"]["checked"]
        for fosc in ("min", "max")
    ]
    assert polls[0] / polls[1] == pytest.approx(350 / 190, rel=0.1)


@pytest.mark.parametrize(
    ("name", "options"), [("faulty", ["--clock", "50MHz", "--time", "80ms"]), ("polling", SLOW)]
)
def test_checking_the_waveform_gives_the_same_findings(lcdsim, name, options):
    live = example(lcdsim, name, *options, "--vdd", "3.3")
    again = lcdsim(
        "check", "--chip", "ks0066u", "--vdd", "3.3", live.out / "waves.fst", "--out", "again"
    )
    assert again.status == live.status
    assert summary(again) == summary(live)


@pytest.mark.parametrize("driven", ["4'h0", "4'hF"])
def test_a_host_that_drives_during_a_read_is_in_contention(sim, driven):
    result = sim(POLLING.replace("4'bz", driven), *SLOW, clock=None)
    assert result.status == 1
    assert "contention" in result.findings


def test_a_host_that_samples_early_reads_wrong_data(sim):
    """100 ns after E rises is within the 120 ns of tD, so a busy chip seems ready."""
    early = POLLING.replace("if (!second_nibble) busy <= lcd_db[7];", "").replace(
        "timer <= timer - 1;",
        "timer <= timer - 1; if (lcd_e && timer == PULSE - 1 && !second_nibble) busy <= lcd_db[7];",
    )
    assert "busy" in sim(early, *SLOW, clock=None).findings


def test_an_output_of_the_chip_reaches_the_design(lcdsim, save):
    top = """module top(input clk, rst_n, input [3:0] lcd_p,
                        output lcd_reset_n, lcd_rs, lcd_ac, lcd_cs_n, lcd_scl, lcd_data);
               nju6623a_serial #(2_000_000) host(.*);
               always @(posedge clk) if (lcd_p != 0) begin $display("p=%b", lcd_p); $finish; end
             endmodule"""
    result = lcdsim(
        "sim", "--chip", "nju6623a", "--clock", "2MHz", "-I", EXAMPLES, save("top.v", top)
    )
    assert "p=0001" in result.stderr
