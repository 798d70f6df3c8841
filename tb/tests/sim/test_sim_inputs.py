"""Finding the top, clocks and resets, driving inputs, and when a run stops."""

import re
from subprocess import check_output

import pytest
from harness import EXAMPLES

PLAIN = """module top(input clk, input go, input [31:0] text, PINS);
             writer w(clk, go, text, WIRES);
           endmodule"""
HELLO = ["--set", "go=1", "--set", 'text="Abcd"']


def stopped_ms(result):
    number, unit = re.search(r"stopped at ([\d.]+) (m?s)", result.stdout).groups()
    return float(number) * (1 if unit == "ms" else 1000)


def test_set_gives_values_to_whole_inputs_and_to_slices_at_their_times(sim):
    # The third character is sent at 57.3 ms, and the first at 49.2 ms.
    result = sim(PLAIN, *HELLO, "--set", "text[31:8]=0x58595A@55ms")
    assert result.status == 0, result.stdout + result.stderr
    assert result.text[0] == "AbZd"


def test_a_run_stops_once_the_screen_has_stood_still(sim):
    """The last character comes 15 slots of 4.096 ms after the start."""
    assert stopped_ms(sim(PLAIN, *HELLO)) == pytest.approx(61.44 + 250, abs=2)
    assert stopped_ms(sim(PLAIN, *HELLO, "--time", "55ms")) == 55


def test_a_late_input_is_waited_for(sim):
    result = sim(PLAIN, "--set", "go=1@3.5s", "--set", 'text="Late"')
    assert result.text[0] == "Late"


def test_the_clock_keeps_its_rate_when_its_period_is_no_whole_number(sim):
    result = sim(PLAIN, *HELLO, clock="0.7MHz")
    assert result.rules["tc"]["worst_ps"] == pytest.approx(4096e12 / 0.7e6, abs=1)


def test_silence_fails_and_says_what_was_tried_and_what_to_try(sim):
    result = sim(PLAIN)
    assert result.status == 1
    assert stopped_ms(result) == 3000
    finding = result.findings["no-activity"]
    assert "inputs left at 0: go, text" in finding["message"]
    assert "--set go=1" in finding["hint"]
    assert "Max clock" not in result.stdout


def test_a_screen_that_never_settles_ends_at_the_bound_with_a_warning(sim):
    result = sim(
        """module top(input clk, PINS);
             reg [23:0] n; always @(posedge clk) n <= n + 1;
             writer w(clk, |n[15:0], {"abc", 4'h3, n[19:16]}, WIRES);
           endmodule"""
    )
    assert 3000 <= stopped_ms(result) <= 3250  # it may wait for the text to be whole
    assert "has not settled" in result.findings["truncated-trace"]["message"]


def test_a_reset_is_known_by_its_use_and_gets_an_edge(sim):
    result = sim(
        """module gate(input clk, input clear, output reg [31:0] text);
             always @(posedge clk or posedge clear) if (clear) text <= "Edge"; else text <= text;
           endmodule
           module top(input CLOCK_27, CLOCK_1, input [3:0] KEY, PINS);
             wire [31:0] text; wire pressed = !KEY[2];
             reg never; always @(posedge CLOCK_1) never <= KEY[3];
             gate g(never, pressed, text);
             writer w(CLOCK_1, !pressed, text, WIRES);
           endmodule"""
    )
    assert "clock  CLOCK_1 at 1 MHz" in result.stdout
    assert "reset  KEY[2] active low" in result.stdout
    assert result.text[0] == "Edge"


def test_a_reset_of_unknown_polarity_is_tried_both_ways(sim):
    design = 'module top(input clk, rst, PINS); writer w(clk, rst & !w.e | w.e, "Both", WIRES);'
    design += "endmodule"
    result = sim(design)
    assert "the other polarity" in result.stdout
    assert (result.status, result.text[0]) == (0, "Both")
    assert "no-activity" in sim(design, "--reset", "rst:high", "--time", "70ms").findings


def test_two_clocks_run_at_their_own_rates(sim):
    result = sim(
        """module top(input fast, slow, PINS);
             reg [7:0] ticks; always @(posedge slow) if (slow && ticks < 4) ticks <= ticks + 1;
             writer w(fast, ticks == 4, "Two ", WIRES);
           endmodule""",
        *["--clock", "slow=100Hz", "--powered-for", "0", "--time", "70ms"],
        clock="fast=2MHz",
    )
    assert result.text[0] == "Two"
    assert result.rules["tw.high"]["worst_ps"] == 500_000
    # The fourth rising edge of 100 Hz is at 35 ms. The byte after Clear Display comes 11 slots of
    # 4096 clocks later, and 2.048 ms is too soon for a slow part.
    assert result.findings["busy-slow"]["first_ps"] == pytest.approx(35e9 + 45060 * 5e5, abs=2e6)


def test_the_top_is_the_module_with_the_pins_and_takes_parameters(sim):
    result = sim(
        """module other(input a, output b); assign b = a; endmodule
           module top #(parameter HEAD = "no", parameter [15:0] TAIL = 0) (input clk, PINS);
             writer w(clk, 1'b1, {HEAD, TAIL}, WIRES);
           endmodule""",
        *["-G", "HEAD=Pa", "-G", "TAIL=0x726D"],
    )
    assert result.text[0] == "Parm"


def test_odd_ports_are_mapped_by_hand(sim):
    result = sim(
        r"""module top(input clk, output \odd.name , output [0:3] high, output d, c, b, a,
                      output lcd_cs, input real unused, output [1:0] rows [2]);
             writer w(clk, 1'b1, "Pins", \odd.name , lcd_cs, {high, d, c, b, a});
           endmodule""",
        *["--pin", "rs=odd.name", "--pin", "e=lcd_cs", "--pin", "db=high,d,c,b,a"],
    )
    assert result.status == 0, result.stdout + result.stderr
    assert result.text[0] == "Pins"


def test_dump_adds_the_designs_own_signals(sim):
    result = sim(PLAIN, *HELLO, "--dump", "--time", "35ms")
    text = check_output(["fst2vcd", result.out / "waves.fst"], text=True)
    code = re.search(r"\$var \w+ 17 (\S+) count", text)[1]
    # Rising edge n of 1 MHz comes at n - 0.5 us.
    before = text[: text.index(f"b{1000:017b} {code}\n")]
    assert re.findall(r"^#(\d+)", before, re.MULTILINE)[-1] == "999500000"
    assert re.search(r"\$scope module top \$end", text)


@pytest.mark.parametrize("simulator", ["verilator", "icarus"])
def test_a_parameter_means_the_same_on_every_simulator(sim, simulator):
    design = """module top #(parameter [7:0] A = 0, parameter [7:0] B = 0,
        parameter [15:0] MSG = 0)
        (input clk, PINS); reg go = 0; always @(posedge clk) go <= 1;
        writer w(clk, go, {A, B, MSG}, WIRES); endmodule"""
    settings = ["-G", "A=0x42", "-G", "B=0b0110_1111", "-G", "MSG=ok"]
    assert sim(design, *settings, "--simulator", simulator, "--time", "70ms").text[0] == "Book"


def test_every_option_takes_a_name_in_another_case_unless_one_is_exact(sim):
    design = """module top(input Clk, input Go, input [7:0] ch, input [7:0] CH, output lcd_rs,
        output [7:0] lcd_db); wire Inner; writer w(Clk, Go, {"OK", ch, CH}, lcd_rs, Inner, lcd_db);
        endmodule"""
    options = ["--set", "go=1", "--set", "ch=0x61", "--set", "CH=0x42", "--pin", "e=TOP.inner"]
    assert sim(design, *options, clock="CLK=1MHz").text[0] == "OKaB"
    assert "could be any of" in sim(design, *options, "--set", "Ch=1").stderr


STARTS_HIGH = """module top (input clk, input rst,
  output lcd_rs, output reg lcd_e = 1, output [7:0] lcd_db);
  assign {lcd_rs, lcd_db} = {1'b1, "A"};
  reg [5:0] t = 0;
  always @(posedge clk) if (WHEN) lcd_e <= 0; else t <= t + 1;
endmodule"""


@pytest.mark.parametrize(("when", "transfers"), [("&t", 1), ("rst && t == 4", 0)])
def test_a_strobe_that_starts_active_writes_unless_the_reset_ends_it(sim, when, transfers):
    result = sim(STARTS_HIGH.replace("WHEN", when), "--time", "1ms", "--reset", "rst:high")
    assert result.report["transfers"] == transfers


def test_a_clock_pin_that_never_moves_fails_unless_the_board_has_a_crystal(lcdsim, save):
    design = (EXAMPLES / "msm9000b_polling.v").read_text()
    design = design.replace("input  wire       clk,", "input wire clk, output reg lcd_xt = 0,")
    command = ["sim", "--chip", "msm9000b", "--clock", "5MHz", "-G", "CLOCK_HZ=5000000"]
    stuck = lcdsim(*command, "--time", "40ms", save("top.v", design))
    assert (list(stuck.findings), stuck.report["screen"]["on"]) == (["no-clock"], False)
    assert lcdsim(*command, "--time", "40ms", "top.v", "--pin", "xt=none").findings == {}
