// A flight computer to start from. It changes a lunar orbit, as the steps of mission.toml ask.
#define _DEFAULT_SOURCE // NOLINT: the C library's switch for cfmakeraw
#include "guidance_protocol.h"

#include <err.h>
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

static const double MOON_GM_M3_S2 = 4.9028006e12, MOON_RADIUS_M = 1737.4e3;
static const double COAST_CYCLE_S = 60, BURN_CYCLE_S = 1, SMALLEST_BURN_M_S = 0.2;

typedef struct {
    gd_sky_segment sky[GD_MAX_SKY_SEGMENTS];
    gd_plan_step steps[GD_MAX_STEPS + 1]; // The spare one is blank, and stops a plan that has no end
    gd_vehicle_load vehicle;
    gd_state_fix fix; // The latest. At first it is the load's start state
    double count_m_s, time_s, mass_kg;
    gd_vector position_m, velocity_m_s; // Moon-centred, along the ICRF axes
    gd_vector counts;                   // The accelerometer's, at the last frame
    uint8_t step;
    double anchor_s[GD_NO_STEP + 1]; // When each step ended, or the current one was taken up
    double give_up_s;                // Of the burn under way, or else zero
} computer;

static gd_vector scale(double k, gd_vector a) { return (gd_vector){k * a.x, k * a.y, k * a.z}; }
static gd_vector add(gd_vector a, double k, gd_vector b) { return (gd_vector){a.x + k * b.x, a.y + k * b.y, a.z + k * b.z}; }
static double dot(gd_vector a, gd_vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static double norm(gd_vector a) { return sqrt(dot(a, a)); }

static void moon_at(const computer *c, double time_s, gd_vector *position_m, gd_vector *velocity_m_s)
{
    gd_moon_at(&c->sky[(int)(time_s / GD_SKY_SEGMENT_S)], time_s, position_m, velocity_m_s);
}

// Navigation: takes a new fix as it stands, and carries the state on under the Moon's gravity and the sensed thrust.
static void navigate(computer *c, const gd_cycle_frame *frame)
{
    double now_s = gd_time_si(frame->time), fix_s = gd_time_si(c->fix.time), from_s = c->time_s;
    gd_vector counts = {(double)frame->counts[0], (double)frame->counts[1], (double)frame->counts[2]};
    gd_vector gained_m_s = scale(c->count_m_s, add(counts, -1, c->counts)), moon_m, moon_m_s;
    if (fix_s >= c->time_s && fix_s <= now_s) {
        moon_at(c, fix_s, &moon_m, &moon_m_s);
        c->position_m = add(gd_length3_si(c->fix.position), -1, moon_m);
        c->velocity_m_s = add(gd_speed3_si(c->fix.velocity), -1, moon_m_s);
        from_s = fix_s;
    }
    for (int i = 0, slices = (int)ceil(now_s - from_s); i < slices; i++) { // Leapfrog, a second at a time
        double dt_s = (now_s - from_s) / slices;
        gd_vector midway_m = add(c->position_m, dt_s / 2, c->velocity_m_s);
        c->velocity_m_s = add(c->velocity_m_s, -dt_s * MOON_GM_M3_S2 / pow(norm(midway_m), 3), midway_m);
        c->velocity_m_s = add(c->velocity_m_s, dt_s / (now_s - c->time_s), gained_m_s);
        c->position_m = add(midway_m, dt_s / 2, c->velocity_m_s);
    }
    c->mass_kg *= exp(-norm(gained_m_s) / gd_speed_si(c->vehicle.main_exhaust_speed));
    c->counts = counts;
    c->time_s = now_s;
}

// Guidance: the velocity to be gained to fly level here, on the orbit whose opposite apsis is the goal.
static gd_vector velocity_to_gain(const computer *c, const gd_plan_step *step)
{
    double here_m = norm(c->position_m), goal_m = MOON_RADIUS_M + gd_length_si((gd_length){step->goal_value[0]});
    double opposite_m = step->goal_kind == GD_GOAL_KIND_CIRCULAR ? here_m : goal_m;
    double speed_m_s = sqrt(2 * MOON_GM_M3_S2 * opposite_m / (here_m * (here_m + opposite_m)));
    gd_vector level_m_s = add(c->velocity_m_s, -dot(c->velocity_m_s, c->position_m) / (here_m * here_m), c->position_m);
    return add(scale(speed_m_s / norm(level_m_s), level_m_s), -1, c->velocity_m_s);
}

static double burn_seconds(const computer *c, gd_vector to_gain_m_s)
{
    return norm(to_gain_m_s) * c->mass_kg / gd_force_si(c->vehicle.main_thrust) - gd_time_si(c->vehicle.main_tail_off);
}

// Control: thrusts along that velocity until the accelerometer has counted it off, and then takes up the next step.
static void burn(computer *c, const gd_plan_step *step, gd_status_report *status)
{
    gd_vector to_gain_m_s = velocity_to_gain(c, step);
    double left_s = burn_seconds(c, to_gain_m_s);
    status->next_frame = gd_time_from_si(c->time_s + BURN_CYCLE_S);
    if (left_s <= 0 || norm(to_gain_m_s) < SMALLEST_BURN_M_S) {
        c->anchor_s[c->step] = c->anchor_s[c->step + 1] = c->time_s;
        c->step++;
        c->give_up_s = 0;
        return;
    }
    if (c->give_up_s == 0)
        c->give_up_s = c->time_s + 2 * left_s + 60;
    status->phase = step->phase_during;
    status->has_engine_command = true;
    status->engine = GD_ENGINE_KIND_MAIN;
    status->ignite_at = status->time;
    status->cutoff_at = gd_time_from_si(c->time_s + fmin(left_s, 2 * BURN_CYCLE_S)); // It stops if we fall silent
    status->direction = gd_unitless3_from_si(scale(1 / norm(to_gain_m_s), to_gain_m_s));
}

static bool can_fly(const gd_plan_step *step)
{
    gd_goal_kind goal = step->goal_kind;
    gd_trigger_kind when = step->trigger_kind;
    bool knows_goal = goal == GD_GOAL_KIND_APOLUNE || goal == GD_GOAL_KIND_PERILUNE || goal == GD_GOAL_KIND_CIRCULAR;
    bool knows_when = when == GD_TRIGGER_KIND_TIME || when == GD_TRIGGER_KIND_APOLUNE || when == GD_TRIGGER_KIND_PERILUNE;
    return step->phase_before == GD_PHASE_LUNAR_ORBIT && knows_when && step->trigger_orbits == 0 &&
           (step->action == GD_STEP_ACTION_END || (step->action == GD_STEP_ACTION_BURN && knows_goal));
}

// Sequencing: zero or less once the step is due. A burn at an apsis is centred on the moment when the climb is zero.
static double seconds_until(const computer *c, const gd_plan_step *step)
{
    if (step->trigger_kind == GD_TRIGGER_KIND_TIME)
        return c->anchor_s[step->trigger_anchor] + gd_time_si(step->trigger_offset) - c->time_s;
    double here_m = norm(c->position_m), climb_m_s = dot(c->position_m, c->velocity_m_s) / here_m;
    double climb_m_s2 = (dot(c->velocity_m_s, c->velocity_m_s) - climb_m_s * climb_m_s - MOON_GM_M3_S2 / here_m) / here_m;
    bool is_on_its_side = step->trigger_kind == GD_TRIGGER_KIND_PERILUNE ? climb_m_s2 > 0 : climb_m_s2 < 0;
    if (!is_on_its_side || climb_m_s / climb_m_s2 > COAST_CYCLE_S) // Far off, or already behind us
        return COAST_CYCLE_S;
    return -climb_m_s / climb_m_s2 - burn_seconds(c, velocity_to_gain(c, step)) / 2;
}

static void fly_cycle(computer *c, const gd_cycle_frame *frame, gd_encoder *reply)
{
    navigate(c, frame);
    const gd_plan_step *step = &c->steps[c->step];
    const gd_plan_report plan = {.step = c->step, .last_drop = GD_NO_STEP};
    double wait_s = c->give_up_s > 0 ? 0 : seconds_until(c, step);
    gd_status_report status = {.time = frame->time, .phase = step->phase_before, .manoeuvre = step->manoeuvre};
    status.next_frame = gd_time_from_si(c->time_s + fmax(0.1, fmin(wait_s, COAST_CYCLE_S)));
    if (!can_fly(step) || (c->give_up_s > 0 && c->time_s > c->give_up_s))
        status.phase = GD_PHASE_SAFE;
    else if (wait_s <= 0 && step->action == GD_STEP_ACTION_END)
        status.phase = step->phase_during;
    else if (wait_s <= 0)
        burn(c, step, &status);

    gd_vector moon_m, moon_m_s;
    moon_at(c, c->time_s, &moon_m, &moon_m_s);
    status.position = gd_length3_from_si(add(moon_m, 1, c->position_m));
    status.velocity = gd_speed3_from_si(add(moon_m_s, 1, c->velocity_m_s));
    status.position_sigma = gd_length3_from_si(scale(gd_length_si(c->fix.position_error), (gd_vector){1, 1, 1}));
    status.velocity_sigma = gd_speed3_from_si(scale(gd_speed_si(c->fix.velocity_error), (gd_vector){1, 1, 1}));
    status.mass = gd_mass_from_si(c->mass_kg);
    gd_encode_plan_report(reply, &plan);
    gd_encode_status_report(reply, &status);
}

static gd_verdict handle(void *context, const gd_message *message, gd_encoder *reply)
{
    computer *c = context;
    if (message->kind == GD_MESSAGE_KIND_HELLO) {
        memset(c, 0, sizeof *c);
    } else if (message->kind == GD_MESSAGE_KIND_FLIGHT_LOAD) {
        const gd_flight_load *load = &message->as.flight_load;
        c->count_m_s = gd_speed_si(load->accelerometer_count);
        c->fix = (gd_state_fix){.position = load->start_position,
                                .position_error = load->start_position_error,
                                .velocity = load->start_velocity,
                                .velocity_error = load->start_velocity_error};
    } else if (message->kind == GD_MESSAGE_KIND_VEHICLE_LOAD && message->as.vehicle_load.index == 0) {
        c->vehicle = message->as.vehicle_load;
        c->mass_kg = gd_mass_si(c->vehicle.mass);
    } else if (message->kind == GD_MESSAGE_KIND_PLAN_STEP) {
        c->steps[message->as.plan_step.index] = message->as.plan_step;
    } else if (message->kind == GD_MESSAGE_KIND_SKY_SEGMENT) {
        c->sky[message->as.sky_segment.index] = message->as.sky_segment;
    } else if (message->kind == GD_MESSAGE_KIND_STATE_FIX) {
        if (message->as.state_fix.has_position && message->as.state_fix.has_velocity)
            c->fix = message->as.state_fix;
    } else if (message->kind == GD_MESSAGE_KIND_CYCLE_FRAME) {
        fly_cycle(c, &message->as.cycle_frame, reply);
    }
    return gd_is_command(message->kind) ? GD_VERDICT_MALFORMED : GD_VERDICT_ACCEPTED; // It knows no ground command
}

int main(int argc, char **argv)
{
    static computer flight;
    static gd_link line;
    struct termios settings;
    if (argc < 2)
        errx(1, "usage: computer PORT");
    int port = open(argv[1], O_RDWR | O_NOCTTY);
    if (port < 0 || tcgetattr(port, &settings) != 0)
        err(1, "%s", argv[1]);
    cfmakeraw(&settings);
    cfsetspeed(&settings, B115200);
    tcsetattr(port, TCSANOW, &settings);

    uint8_t bytes[GD_MAX_FRAME_BYTES];
    for (ssize_t count; (count = read(port, bytes, sizeof bytes)) > 0;) { // Until the line closes
        for (ssize_t i = 0; i < count; i++) {
            const uint8_t *reply;
            size_t length = gd_link_take(&line, bytes[i], handle, &flight, &reply);
            if (length > 0 && write(port, reply, length) < 0)
                return 0;
        }
    }
    return 0;
}
