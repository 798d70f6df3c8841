"""`lcdsim sim` among other processes: signals, closed pipes, rival runs and the shared cache."""

import contextlib
import json
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from harness import ENV, LCDSIM, need

TOP = """module top(input clk, PINS); reg go = 0; always @(posedge clk) go <= 1;
    writer w(clk, go, "Text", WIRES); endmodule"""
ENDLESS = {
    "top.v": """module top(input clk, input stay, PINS); writer w(clk, 1'b1, "Text", WIRES);
        integer n = 0;
        always @(posedge clk) begin $display("stuck"); $fflush; while (!stay) n = n + $random; end
        endmodule""",
    "top.vhd": """library ieee; use ieee.std_logic_1164.all;
        entity top is port (clk : in std_logic; lcd_rs, lcd_e : out std_logic;
                            lcd_db : out std_logic_vector(7 downto 0)); end;
        architecture a of top is begin process (clk) begin
          if rising_edge(clk) then report "stuck"; loop end loop; end if;
        end process; end;""",
}


def processes_of(folder):
    """Those that run in the folder, and have not ended."""
    found = []
    for link in Path("/proc").glob("[0-9]*/cwd"):
        with contextlib.suppress(OSError):
            if link.readlink() == folder:
                found.append(int(link.parent.name))
    return found


@pytest.fixture
def start(tmp_path, sim):
    """Starts the command, with its scratch folders under tmp/."""
    (tmp_path / "tmp").mkdir()

    def run(*arguments, env=(), **streams):
        return subprocess.Popen(
            [LCDSIM, "sim", "--chip", "ks0066u", "--clock", "clk=1MHz", *arguments],
            cwd=tmp_path,
            env=ENV | {"TMPDIR": str(tmp_path / "tmp")} | dict(env),
            **{"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE} | streams,
        )

    yield run
    for pid in processes_of(tmp_path):
        os.kill(pid, signal.SIGKILL)


def wait_until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def assert_ends_whole(process, number, tmp_path):
    process.send_signal(number)
    assert process.wait(timeout=60) in (1, 2)
    assert processes_of(tmp_path) == []
    assert list((tmp_path / "tmp").iterdir()) == []
    assert not any('"pass",\n  "inc' in path.read_text() for path in tmp_path.rglob("report.json"))


@pytest.mark.parametrize(
    "file, simulator, program, number",
    [
        ("top.v", "verilator", "verilator", signal.SIGINT),
        ("top.v", "verilator", "verilator", signal.SIGTERM),
        ("top.v", "icarus", "iverilog", signal.SIGTERM),
        ("top.vhd", "ghdl", "ghdl", signal.SIGINT),
    ],
)
def test_a_signal_ends_a_design_that_loops(start, save, tmp_path, file, simulator, program, number):
    need(program)
    process = start(save(file, ENDLESS[file]), "--simulator", simulator)
    assert any(b"stuck" in line for line in process.stderr)
    assert_ends_whole(process, number, tmp_path)


def test_a_signal_ends_corners_that_loop(start, save, tmp_path):
    process = start(save("top.v", ENDLESS["top.v"]), "--corners")
    wait_until(lambda: list(tmp_path.glob("lcdsim-out/corners/*")))
    assert_ends_whole(process, signal.SIGTERM, tmp_path)


def test_a_corner_that_has_to_be_killed_leaves_no_files(start, save, tmp_path):
    process = start(save("top.v", ENDLESS["top.v"]), "--corners")
    wait_until(lambda: list(tmp_path.glob("lcdsim-out/corners/*")))
    for pid in set(processes_of(tmp_path)) - {process.pid}:
        with contextlib.suppress(ProcessLookupError):
            os.kill(pid, signal.SIGSTOP)
    assert_ends_whole(process, signal.SIGTERM, tmp_path)


def test_a_signal_ends_the_helpers_of_a_tool_that_ignores_it(start, save, tmp_path):
    save("bin/iverilog", "#!/bin/sh\ntrap '' INT TERM\nsleep 600 &\ntouch started\nwait\n")
    (tmp_path / "bin/iverilog").chmod(0o755)
    path = {"PATH": f"{tmp_path}/bin:{ENV['PATH']}"}
    process = start(save("top.v", TOP), "--simulator", "icarus", env=path)
    wait_until((tmp_path / "started").exists)
    assert_ends_whole(process, signal.SIGTERM, tmp_path)


@pytest.mark.parametrize("simulator", ["verilator", "icarus"])
@pytest.mark.parametrize("options, status", [([], 0), (["--skew", "1ms"], 1)])
def test_a_reader_that_leaves_costs_no_report(start, save, tmp_path, simulator, options, status):
    reader, writer = os.pipe()
    os.close(reader)
    arguments = [save("top.v", TOP), "--simulator", simulator, "--time", "70ms", *options]
    process = start(*arguments, stdout=writer, stderr=writer)
    os.close(writer)
    assert process.wait() == status
    assert "Text" in (tmp_path / "lcdsim-out/report.json").read_text()
    assert list((tmp_path / "tmp").iterdir()) == []


def test_a_second_run_leaves_the_folder_of_the_first_alone(start, save, sim, tmp_path):
    first = start(save("slow.v", TOP), "--time", "1000000s")
    wait_until((tmp_path / "lcdsim-out/waves.fst").exists)
    second = sim(TOP)
    assert second.status == 2
    assert "another run" in second.stderr
    first.terminate()
    assert first.wait() == 1
    assert second.report["incomplete"]
    assert (second.out / "waves.fst").exists()


def flip_a_byte(path):
    data = bytearray(path.read_bytes())
    data[len(data) // 2] ^= 0xFF
    path.write_bytes(data)


def test_a_damaged_cache_entry_is_built_again(sim, tmp_path):
    cache = tmp_path / "cache"
    env = ENV | {"XDG_CACHE_HOME": str(cache)}
    assert sim(TOP, env=env).text[0] == "Text"
    design, *_ = cache.glob("lcdsim/runtime-*/design-" + "?" * 32)
    probe, *_ = cache.glob("lcdsim/verilator-" + "?" * 32)

    design.write_bytes(b"")
    probe.write_text("old/nowhere\n")
    assert sim(TOP, env=env).text[0] == "Text"

    flip_a_byte(design)
    for name in ("verilated.so", "prelude.h.gch"):
        os.truncate(design.parent / name, 5000)
    assert sim(TOP, env=env).text[0] == "Text"
    rebuilt = design.stat().st_ino
    assert sim(TOP, env=env).text[0] == "Text"
    assert design.stat().st_ino == rebuilt
    shutil.rmtree(cache)


def test_a_signal_during_the_trials_keeps_the_findings_of_the_first_run(start, save, tmp_path):
    mark = tmp_path / "trial"
    design = f"""module top(input clk, go, output reg lcd_rs, lcd_e, output reg [7:0] lcd_db);
        integer n, file;
        always @(posedge clk) begin
          {{lcd_rs, lcd_e, lcd_db}} <= {{go, n == 99, 8'h38}};
          n = n + 1;
          if (go && n == 1) file = $fopen("{mark}", "w");
          if (go) repeat (5000) file = file + $urandom;
        end
      endmodule"""
    process = start(save("top.v", design))
    wait_until(mark.exists)
    assert_ends_whole(process, signal.SIGTERM, tmp_path)
    report = json.loads((tmp_path / "lcdsim-out" / "report.json").read_text())
    assert report["transfers"] == 1
    assert {"power-on", "blank-screen"} <= {finding["rule"] for finding in report["findings"]}
