// The bus-functional MCU behind every lcdsim_<chip>_mcu. It knows pins by role only.
//
// A task that is called from another module may take that module's time unit. So the tasks that
// callers see hold no delay: they hand a request to the process here, and wait for it.
`include "lcdsim_mcu_pkg.svh"

module lcdsim_mcu_engine
  import lcdsim_mcu_pkg::*;
#(
    parameter string CHIP = "",
    parameter string OPTIONS = ""
) (
    output pins_t level,
    output pins_t floating,
    input logic [7:0] data_in,
    input logic serial_out
);
  timeunit 1ps; timeprecision 1ps;
  /* verilator no_inline_module */
  // This is a program that runs in time, not logic: its variables change at once, from any caller.
  // A caller may leave any part of it unused.
  /* verilator lint_off BLKSEQ */
  /* verilator lint_off WAITCONST */
  /* verilator lint_off UNUSEDSIGNAL */

  localparam longint LONG_AGO = -(64'sd1 << 60);
  localparam longint MS = 1_000_000 * NS;
  localparam longint POLL_PATIENCE_PS = 1000 * MS;

  typedef enum {PACE_WAIT, PACE_POLL, PACE_NONE} pace_t;

  chandle chip = lcdsim_mcu_new(CHIP, OPTIONS);
  style_t style = style_t'(lcdsim_mcu_style(chip));
  int data_bits = lcdsim_mcu_data_bits(chip);
  logic [31:0] active_low = lcdsim_mcu_active_low(chip);
  logic [7:0] busy_mask = lcdsim_mcu_busy_mask(chip);
  pace_t pace = PACE_WAIT;

  // A two-state simulator reads a released bus as 0, so whoever knows better says so here.
  bit released = 0;
  // Why the MCU gave up. That ends the simulation, unless the caller undertakes to look.
  string failure = "";
  bit caller_checks = 0;

  // The result of the last read.
  logic [7:0] answer = 0;
  bit answer_released = 0;

  // The last transfer, and whether the present settings shaped it.
  longint opened_at_ps = LONG_AGO, captured_at_ps = 0, closed_at_ps = LONG_AGO, ended_at_ps = 0;
  bit last_read = 0, same_timing = 0;

  // What the next access is measured from: the last byte or reset, the end of a reset that no
  // write has followed, a poll that found the chip ready, and a busy flag that was seen to clear.
  longint busy_from_ps = 0, reset_at_ps = LONG_AGO, polled_at_ps = LONG_AGO;
  longint cleared_at_ps = LONG_AGO;
  bit polling = 0, known_ready = 0, status_kept = 0;

  function automatic longint now();
    return longint'($time);
  endfunction

  task automatic idle_until(longint time_ps);
    longint delay_ps = time_ps - now();
    /* verilator lint_off ZERODLY */
    if (delay_ps > 0) #(delay_ps);
    /* verilator lint_on ZERODLY */
  endtask

  function automatic void fail(string message);
    if (failure == "") failure = message;
    if (!caller_checks) $fatal(1, "lcdsim: %s", message);
  endfunction

  // Whether all has gone well, the calls into C included.
  function automatic bit healthy();
    string message = lcdsim_mcu_failure(chip);
    if (message != "") fail(message);
    return failure == "";
  endfunction

  function automatic bit is_read(request_t kind);
    return kind == READ_STATUS || kind == READ_DATA;
  endfunction

  function automatic bit is_data(request_t kind);
    return kind == WRITE_DATA || kind == READ_DATA;
  endfunction

  // ---- Pins

  // In Verilator 5.006, logic does not follow a variable that several timed processes write.
  // So they write these, and one block passes them on.
  pins_t next_level, next_floating;
  // Nor does a waiting process see what changes while the initial blocks are still starting.
  bit awake;
  always @(next_level, next_floating) {awake, level, floating} <= {1'b1, next_level, next_floating};

  function automatic logic [7:0] level_for(role_t role, bit active);
    return {8{active ^ active_low[role]}};
  endfunction

  function automatic logic [7:0] unwired(role_t role);
    return role == DATA && data_bits == 4 ? 8'h0F : 8'h00;
  endfunction

  function automatic void drive(role_t role, logic [7:0] value, logic [7:0] undriven);
    if (role == RESET && value[0] != next_level[RESET][0]) begin
      reset_at_ps = now();
      busy_from_ps = reset_at_ps;
      known_ready = 0;
    end
    next_level[role] = value & ~undriven;
    next_floating[role] = undriven;
    lcdsim_mcu_drive(chip, now(), int'(role), value, undriven);
  endfunction

  // Runs among the initial values, so that it comes before any caller's initial block.
  function automatic bit start_idle();
    for (int i = 0; i < int'(ANY_PIN); i++) begin
      role_t role = role_t'(i);
      // A call of level_for() here crashes Verilator 5.032.
      next_level[role] = {8{role == SERIAL_CLOCK ? style == BUS_LATCHED : active_low[role]}};
      if (role == DATA || role == REGISTER) next_level[role] = 0;
      next_floating[role] = {8{role == DATA}};
      lcdsim_mcu_drive(chip, 0, i, next_level[role], next_floating[role]);
    end
    return 1;
  endfunction
  bit started = start_idle();

  // ---- The external clock

  longint clock_period_ps = 0;

  function automatic longint clock_high_ps();
    if (exact(OSCILLATOR_HIGH) != UNSET) return exact(OSCILLATOR_HIGH);
    if (exact(OSCILLATOR_LOW) == UNSET) return clock_period_ps / 2;
    return longer(clock_period_ps - exact(OSCILLATOR_LOW), least(OSCILLATOR_HIGH));
  endfunction

  function automatic longint clock_low_ps();
    if (exact(OSCILLATOR_LOW) != UNSET) return exact(OSCILLATOR_LOW);
    if (exact(OSCILLATOR_HIGH) == UNSET) return clock_period_ps - clock_period_ps / 2;
    return longer(clock_period_ps - exact(OSCILLATOR_HIGH), least(OSCILLATOR_LOW));
  endfunction

  function automatic void set_clock(real frequency_hz);
    clock_period_ps = frequency_hz > 0 ? longint'(1e12 / frequency_hz) : 0;
  endfunction

  initial
    forever begin
      wait (awake && clock_period_ps != 0);
      idle_until(now() + clock_low_ps());
      if (clock_period_ps != 0) begin
        drive(OSCILLATOR, 1, 0);
        // Two halves of no length would stop time.
        idle_until(now() + longer(clock_high_ps(), longint'(clock_low_ps() == 0)));
        drive(OSCILLATOR, 0, 0);
      end
    end

  // ---- Transfers

  `include "lcdsim_mcu_events.svh"
  `include "lcdsim_mcu_parallel.svh"
  `include "lcdsim_mcu_serial.svh"
  `include "lcdsim_mcu_pacing.svh"

  // ---- What callers use

  // Each toggles once for a request. The `<=` lets the caller start to wait before it is served:
  // otherwise Verilator 5.032 misses the end of a request that takes no time.
  bit asked, heard, served;
  always @(asked, awake) heard <= asked;
  request_t request_kind;
  logic [63:0] request_value;
  int request_bits;

  // For an access, `bits` of `value`. Otherwise `value` is a time.
  task automatic request(request_t kind, logic [63:0] value, int bits = 8);
    if (asked != served)
      fail("two processes call the MCU at once; let one call end before the next");
    request_kind = kind;
    request_value = value;
    request_bits = bits;
    asked = !asked;
    wait (served == asked);
  endtask

  function automatic void set_pace(string name);
    case (name.tolower())
      "wait": pace = PACE_WAIT;
      "poll": if (lcdsim_mcu_can(chip, CAN_POLL)) pace = PACE_POLL;
      "none": pace = PACE_NONE;
      default: fail({"'", name, "' is not a pace; use wait, poll or none"});
    endcase
  endfunction

  function automatic void set_timing(string setting);
    lcdsim_mcu_set_timing(chip, setting);
    same_timing = 0;
    if (clock_period_ps == 0 && exact(OSCILLATOR_HIGH | OSCILLATOR_LOW) != UNSET)
      set_clock(lcdsim_mcu_fosc_hz(chip));
  endfunction

  function automatic void set_pin(string name, logic [7:0] value, bit undriven);
    role_t role = role_t'(lcdsim_mcu_input_role(chip, name, value));
    if (healthy()) drive(role, value, {8{undriven}} | unwired(role));
    known_ready = 0;
  endfunction

  initial
    forever begin
      wait (awake && heard != served);
      if (healthy()) serve(request_kind, request_value, request_bits);
      served = heard;
    end

  final lcdsim_mcu_free(chip);
endmodule
