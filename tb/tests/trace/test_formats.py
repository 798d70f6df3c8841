"""The same bus activity gives the same screen and findings, however it is saved."""

import gzip
import subprocess

import pytest
import trace_activity as write
from harness import need
from trace_activity import HEADER, PINS, SAMPLE, SIGROK_COMMENTS

FAULTY = write.faulty()
RATE = ["--sample-rate", "10MHz"]


def assert_faults_found(result):
    assert result.status == 1, result.stderr
    assert result.text == ["Hello LCD", ""]
    assert {rule: f["count"] for rule, f in result.findings.items()} == {"tw.high": 1, "busy": 1}
    assert result.rules["tw.high"]["worst_ps"] == 100_000
    assert result.report["transfers"] == 17


def split_bits(pin, level):
    if pin != "db":
        return write.vcd_change(pin, level)
    return "\n".join(f"{level >> i & 1}d{i}" for i in range(4))


def nine_valued(pin, level):
    digits = f"{level:04b}" if pin == "db" else str(level)
    weak = digits.replace("0", "L").replace("1", "H")
    return f"b{weak} d" if pin == "db" else weak + write.CODES[pin]


def odd_codes(text):
    for old, new in {"r": "#", "w": "$end", "e": "#1", "d": "b"}.items():
        text = text.replace(f" {old} lcd", f" {new} lcd").replace(f" {old}\n", f" {new}\n")
        text = text.replace(f"\n0{old}\n", f"\n0{new}\n").replace(f"\n1{old}\n", f"\n1{new}\n")
    return text


PLAIN = write.vcd(FAULTY)
BUS = "$var wire 4 d lcd_db [7:4] $end\n"
BITS = "".join(f"$var wire 1 d{i} lcd_db [{i + 4}] $end\n" for i in reversed(range(4)))
DIALECTS = {
    "short vectors": PLAIN,
    "an empty scope name": "$scope module $end\n" + PLAIN,
    "femtoseconds and nine values": write.vcd(
        FAULTY,
        HEADER.replace("1ns", "\n 1 fs\n").replace("db [", "db["),
        time=lambda t: f"{max(t * 10**6 - 5000, 0)}\n#{t * 10**6}",
        change=nine_valued,
    ).replace("#0\n#0\n", "#0\nUr\nUw\nUe\nbUUUU d\n"),
    "a bus split into bits": write.vcd(FAULTY, HEADER.replace(BUS, BITS), change=split_bits),
    "CRLF": PLAIN.replace("\n", "\r\n"),
    "no scope, and comments among the changes": PLAIN.replace("$scope module tb $end", "")
    .replace("$upscope $end", "")
    .replace("\n1e\n", "\n$comment\n#5 0e\n$end\n1e\n")
    .replace("#0\n", "#0\nXe\n"),
    "changes on the line of their time": write.vcd(FAULTY, between=" "),
    "values before the first time": PLAIN.replace("#0\n", "$dumpvars\n").replace(
        "b0 d\n", "b0 d\n$end\n", 1
    ),
    "fractional times": write.vcd(FAULTY, HEADER.replace("1ns", "1us"), time=lambda t: t / 1000),
    "a timescale of 100": write.vcd(FAULTY, HEADER.replace("1ns", "100 ns"), lambda t: t // 100),
    "codes that look like other words": odd_codes(PLAIN),
    "codes on the next line": PLAIN.replace(" d\n", "\n\td\n"),
    "strings and reals": PLAIN.replace(
        BUS, BUS + "$var string 0 s state $end $var real 64 v volts $end\n"
    ).replace("\n1e\n", "\nsIDLE s\nr1.5e-3 v\n1e\n"),
    "no line end after the last time": PLAIN.rstrip(),
    "UTF-16": PLAIN.encode("utf-16"),
}


@pytest.mark.parametrize("dialect", DIALECTS)
def test_vcd_dialects(check, dialect):
    assert_faults_found(check(DIALECTS[dialect]))


def test_gzipped_vcd(check):
    assert_faults_found(check(write.gzipped(FAULTY)))


def test_gzipped_vcd_in_several_members(check):
    text = PLAIN.encode()
    assert_faults_found(check(gzip.compress(text[:999]) + gzip.compress(text[999:]) + bytes(9)))


@pytest.mark.parametrize("pack", [str.encode, lambda text: gzip.compress(text.encode())])
def test_standard_input(lcdsim, pack):
    assert_faults_found(lcdsim("check", "--chip", "ks0066u", "-", stdin=pack(PLAIN)))


@pytest.mark.parametrize("options", [[], ["--compress"]])
def test_fst(check, tmp_path, options):
    assert_faults_found(check(write.fst(FAULTY, tmp_path, *options)))


@pytest.mark.parametrize("unit_size", [1, 2, 3, 16])
def test_sigrok_session(check, tmp_path, unit_size):
    assert_faults_found(check(write.zipped(write.session_entries(FAULTY, unit_size), tmp_path)))


def test_sigrok_session_of_the_first_version(check, tmp_path):
    entries = write.session_entries(FAULTY, chunk=10**9, rate="samplerate = 10000000")
    entries["logic-1"] = entries.pop("logic-1-1")
    assert_faults_found(check(write.zipped(entries, tmp_path)))


def sigrok_timed(first):
    rows = (write.line([time + first, *write.bits(levels)]) for time, levels in FAULTY.rows)
    return SIGROK_COMMENTS + write.line(["Time", *PINS]) + "".join(rows)


def ila_vcd():
    header = HEADER.replace("1ns", "1ps").replace("lcd_", "top/u/lcd_")
    header = "$version Vivado v2019.2 (64-bit) $end\n" + header
    return write.vcd(FAULTY, header, time=lambda t: t // SAMPLE)


CAPTURES = {
    "sigrok CSV": lambda: (write.sigrok_csv(FAULTY), []),
    "sigrok CSV with no labels": lambda: (
        write.sigrok_csv(FAULTY).replace("logic," * 6 + "logic\n", ""),
        [],
    ),
    "sigrok 0.5 CSV with times": lambda: (sigrok_timed(SAMPLE), []),
    "sigrok 0.6 CSV with times": lambda: (sigrok_timed(0), []),
    "sigrok VCD": lambda: ("$comment Acquisition with 7/8 channels at 10 MHz $end\n" + PLAIN, []),
    "Saleae 1": lambda: (write.saleae(FAULTY, "Time[s]", ", "), RATE),
    "Saleae 2": lambda: (write.saleae(FAULTY), ["--resolution", "100ns"]),
    "ILA in hex": lambda: (write.ila_csv(FAULTY), RATE),
    "ILA in binary": lambda: (write.ila_csv(FAULTY, "BINARY", "{:04b}".format), RATE),
    "ILA in octal": lambda: (write.ila_csv(FAULTY, "OCTAL", "{:02o}".format), RATE),
    "ILA unsigned": lambda: (write.ila_csv(FAULTY, "UNSIGNED", str), RATE),
    "ILA signed": lambda: (write.ila_csv(FAULTY, "SIGNED", lambda n: (n ^ 8) - 8), RATE),
    "ILA with no radix row": lambda: (write.ila_csv(FAULTY, None), RATE),
    "ILA VCD": lambda: (ila_vcd(), RATE),
    "SignalTap": lambda: (write.signaltap_csv(FAULTY), RATE),
}


@pytest.mark.parametrize("capture", CAPTURES)
def test_captures(check, capture):
    content, options = CAPTURES[capture]()
    result = check(content, *options)
    assert_faults_found(result)
    assert result.rules["tw.low"]["status"] == "pass"


@pytest.mark.parametrize("capture", ["ILA in hex", "ILA VCD", "SignalTap"])
def test_a_file_that_counts_samples_needs_the_rate(refused, capture):
    assert "--sample-rate" in refused(CAPTURES[capture]()[0])


@pytest.mark.parametrize("output", ["vcd", "csv", "csv:time=true:label=channel", "srzip"])
def test_what_sigrok_itself_exports(check, tmp_path, output):
    need("sigrok-cli")
    (tmp_path / "in.sr").write_bytes(write.zipped(write.session_entries(FAULTY), tmp_path))
    subprocess.run(
        ["sigrok-cli", "-i", "in.sr", "-O", output, "-o", "out"], cwd=tmp_path, check=True
    )
    assert_faults_found(check((tmp_path / "out").read_bytes()))


def semicolons(text):
    return text.replace(",", ";").replace(".", ",")


def quoted(text):
    return "".join('"' + row.replace(",", '","') + '"\n' for row in text.splitlines())


def each_time(text, spell):
    header, *rows = text.splitlines(keepends=True)
    return header + "".join(spell(float(row.split(",")[0])) + row[row.index(",") :] for row in rows)


SAVED = {
    "a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, big end first and unmarked": lambda text: text.encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "tabs": lambda text: text.replace(",", "\t"),
    "semicolons and decimal commas": semicolons,
    "quoted cells and decimal commas": lambda text: quoted(text).replace(".", ","),
    "upper case": str.upper,
    "lower case": str.lower,
    "a title": lambda text: "Board 2, second try\nMonday;3;4\n\n" + text,
    "a title in a code page": lambda text: ("Prüfung\n" + text).encode("cp1252"),
    "empty rows": lambda text: text.replace("\n", "\n\n,,,\n"),
    "an empty first column": lambda text: "".join(
        ";" + r for r in semicolons(text).splitlines(True)
    ),
    "no last line end": str.rstrip,
}


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("capture", [write.saleae, write.ila_csv])
def test_csv_as_people_save_it(check, capture, way):
    assert_faults_found(check(SAVED[way](capture(FAULTY)), *RATE))


def test_times_in_scientific_notation_or_another_unit(check):
    text = write.saleae(FAULTY)
    assert_faults_found(check(each_time(text, "{:.8E}".format), *RATE))
    micro = each_time(text.replace("[s]", "(µs)"), lambda seconds: f"{seconds * 1e6:.3f}")
    assert_faults_found(check(micro, *RATE))


def test_levels_that_a_spreadsheet_gave_decimals(check):
    text = write.saleae(FAULTY).replace(",0", ",0.0").replace(",1", ",1.00")
    assert_faults_found(check(text, *RATE))


@pytest.mark.parametrize(
    ("content", "where", "cause"),
    [
        (write.saleae(FAULTY).replace(".", ","), "trace:2:", "decimal commas"),
        (write.saleae(FAULTY, "Time"), "trace:1:", "no unit"),
        ("Time[us];rs;e;db[3:0]\n0,5;0;0;0\n1.000;0;1;0\n", "trace:3:", "thousands"),
        ("Time[us];rs;e;db[3:0]\n1.000,5;0;0;0\n", "trace:2:", "thousands"),
        ("Time[s],rs,e,db[3:0]\n0,0,0,10\n", "trace:2:", "no radix"),
        ("Time[s],rs,e,db[3:0]\n0,0,3.28,0\n", "trace:2:", "digital"),
        ("Time[s],rs,e,db[3:0]\n01/02/2024 10:00:00.5,0,0,0\n", "trace:2:", "ISO 8601"),
        ("Tiempo,rs,e,db[3:0]\n0,0,0,0\n0.5,0,1,0\n", "trace:1:", "seems to hold times"),
        ("Times,rs,e,db[3:0]\n0 ns,0,0,0\n5,0,1,0\n", "trace:3:", "write them all alike"),
        ("Time[s],rs,e,db\n0,0,0,48\n", "trace:2:", "--radix"),
        ("Time[s],rs,e,db[3:0]\n0,0,0,0x48\n", "trace:2:", "too many bits"),
        ("Time[s],rs,e,db[3:0]\n#N/A,0,0,0\n1,0,0,0\n", "trace:2:", "'#N/A'"),
        ("Time[s],rs,e,db\n0,0,0,h3\n1,NaN,0,h3\n", "trace:3:", "'NaN' is not a value for rs"),
        ("Time[s],rs,e,db[3:0]\n0.5\n1,0,0,0\n", "trace:2:", "the row has 1 cell"),
        ('Time[s],rs,e,db[3:0]\n"0\nx",0,0,0\n1,0,0,0\n', "trace:2:", "the row has 1 cell"),
        (write.ila_csv(FAULTY, "ASCII"), "trace:3:", "hex or binary"),
        (write.ila_csv(FAULTY, "HEX", lambda n: "1f"), "trace:3:", "'1f' is not a value"),
    ],
    ids=lambda value: value if len(value) < 20 else "",
)
def test_an_ambiguous_csv_is_refused_with_the_cause(refused, content, where, cause):
    message = refused(content, *RATE)
    assert where in message
    assert cause in message


def test_hex_that_is_only_assumed_is_said_to_be(check):
    assert "read as hex" in check(write.ila_csv(FAULTY, None), *RATE).stderr
    assert "hex" not in check(write.ila_csv(FAULTY), *RATE).stderr


def test_signals_lists_widths_and_changes(lcdsim, save):
    text = HEADER.replace(BUS, BUS + "$var real 64 v volts $end\n$var wire 1 e again $end\n")
    text += "#0 0r xw 0e b0 d r1 v\n#5 1e b0000 d r1.5 v\n#7 0e 0r b11 d\n"
    assert [row.split() for row in lcdsim("signals", save(text)).stdout.splitlines()] == [
        ["trace:", "VCD,", "6", "signals,", "0", "ns", "to", "7", "ns"],
        [],
        ["width", "changes", "name"],
        ["1", "0", "tb.lcd_rs"],
        ["1", "0", "tb.lcd_rw"],
        ["1", "2", "tb.lcd_e"],
        ["4", "1", "tb.lcd_db[7:4]"],
        ["-", "1", "tb.volts"],
        ["1", "2", "tb.again"],
    ]


def test_signals_needs_no_sample_rate(lcdsim, save):
    listing = lcdsim("signals", save(write.ila_csv(write.hello()))).stdout
    assert "Vivado ILA CSV" in listing
    assert ["1", "44", "top.lcd_e"] in [row.split() for row in listing.splitlines()]
