"""The hints of findings about the run itself, followed."""

import re
import shlex

import trace_activity as write

HELLO = write.hello()


def assert_cured(result):
    assert (result.status, result.findings, result.text[0]) == (0, {}, "Hello")


def test_a_trace_that_was_cut_is_recorded_whole(check):
    whole = write.vcd(HELLO)
    assert "record the whole run" in check(whole + "b10").findings["truncated-trace"]["hint"]
    assert_cured(check(whole))


def test_an_assumed_resolution_is_stated(check):
    capture = write.saleae(HELLO)
    assert "--sample-rate" in check(capture).findings["assumed-timing"]["hint"]
    assert_cured(check(capture, "--sample-rate", "10MHz"))


def test_a_corner_is_run_alone_and_its_fault_is_mended(check):
    narrow = write.vcd(write.Activity().start_up().text("Hello", width=300))
    hint = check(narrow, "--corners").findings["corner"]["hint"]
    options = shlex.split(re.search(r"--vdd \S+ --fosc \S+", hint)[0])
    assert "450 ns" in check(narrow, *options).findings["tw.high"]["hint"]
    wide = write.Activity().start_up().text("Hello", width=450)
    assert_cured(check(write.vcd(wide), "--corners"))
