// Boost.odeint, GSL and the core's own method behind a C interface, so that one process can time all in turn.
#include <array>
#include <boost/numeric/odeint.hpp>
#include <functional>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <memory>

#include "forces.hpp"
#include "nystrom.hpp"

namespace odeint = boost::numeric::odeint;

enum Method { boost_rkf78, boost_bulirsch_stoer, gsl_rk8pd, nystrom, nystrom_in_lanes };
enum Problem { arenstorf_rotating, arenstorf_inertial, translunar };

struct Settings {
    double absolute, relative, first_step;
};

// Flies each state from time zero to its own time, and returns the number of force evaluations. Set-up is done beforehand.
using Flight = std::function<long(double *states, const double *untils, int count)>;

template <class Fly> Flight one_by_one(int size, Fly fly) {
    return [=](double *states, const double *untils, int count) mutable {
        long evaluations = 0;
        for (int trial = 0; trial < count; trial++)
            evaluations += fly(states + trial * size, untils[trial]);
        return evaluations;
    };
}

template <class R, class Stepper, class Forces> Flight with_odeint(Stepper stepper, Forces forces, R first_step) {
    return one_by_one(Forces::size, [=](double *state, double until) mutable {
        typename Stepper::state_type s;
        std::copy_n(state, s.size(), s.begin());
        long evaluations = 0;
        auto system = [&](const auto &x, auto &rate, R time) { evaluations++, forces(time, x.data(), rate.data()); };
        if constexpr (requires { stepper.reset(); })
            stepper.reset();
        odeint::integrate_adaptive(std::ref(stepper), system, s, R(0), R(until), first_step);
        std::copy(s.begin(), s.end(), state);
        return evaluations;
    });
}

template <class Forces> Flight with_gsl(Forces forces, Settings settings) {
    struct Context {
        Forces forces;
        long evaluations;
        gsl_odeiv2_system system;
    };
    auto rates = [](double time, const double *x, double *rate, void *context) -> int {
        static_cast<Context *>(context)->evaluations++;
        static_cast<Context *>(context)->forces(time, x, rate);
        return GSL_SUCCESS;
    };
    auto context = std::make_shared<Context>(Context{forces, 0, {}});
    context->system = {rates, nullptr, Forces::size, context.get()};
    std::shared_ptr<gsl_odeiv2_driver> driver(
        gsl_odeiv2_driver_alloc_y_new(
            &context->system, gsl_odeiv2_step_rk8pd, settings.first_step, settings.absolute, settings.relative),
        gsl_odeiv2_driver_free);

    return one_by_one(Forces::size, [=](double *state, double until) {
        double time = 0;
        context->evaluations = 0;
        gsl_odeiv2_driver_reset_hstart(driver.get(), settings.first_step);
        gsl_odeiv2_driver_apply(driver.get(), &time, until, state);
        return context->evaluations;
    });
}

static long finish(const Nystrom &method, Craft<double> craft, double until, StepControl control, double *state) {
    long evaluations = method.fly(craft, until, control);
    auto [time, r, v] = craft;
    std::ranges::copy(std::array{r.x, r.y, r.z, v.x, v.y, v.z}, state);
    return evaluations;
}

static Flight with_nystrom(Nystrom method, StepControl first) {
    return one_by_one(6, [=](double *s, double until) {
        return finish(method, {0, {s[0], s[1], s[2]}, {s[3], s[4], s[5]}}, until, first, s);
    });
}

// Four trials fly together until the first of them is done, and the others finish alone.
static Flight in_lanes(Nystrom method, StepControl first) {
    return [=](double *states, const double *untils, int count) {
        long evaluations = 0;
        for (; count >= 4; count -= 4, states += 4 * 6, untils += 4) {
            auto four = [&](int at) { return Quad{states[at], states[at + 6], states[at + 12], states[at + 18]}; };
            Craft<Quad> craft{0, {four(0), four(1), four(2)}, {four(3), four(4), four(5)}};
            StepControl control = first;
            evaluations += method.fly(craft, *std::min_element(untils, untils + 4), control);
            control.size = 64;
            for (int lane = 0; lane < 4; lane++) {
                Craft<double> one{craft.time, lane_of(craft.position, lane), lane_of(craft.velocity, lane)};
                evaluations += finish(method, one, untils[lane], control, states + 6 * lane);
            }
        }
        return evaluations;
    };
}

template <class Forces> Flight *create(Method method, Forces forces, Settings settings) {
    using State = std::array<double, Forces::size>;
    auto [absolute, relative, first_step] = settings;
    if (method == gsl_rk8pd)
        return new Flight(with_gsl(forces, settings));
    if (method == boost_bulirsch_stoer)
        return new Flight(with_odeint(odeint::bulirsch_stoer<State>(absolute, relative), forces, first_step));
    auto stepper = odeint::make_controlled<odeint::runge_kutta_fehlberg78<State>>(absolute, relative);
    return new Flight(with_odeint(stepper, forces, first_step));
}

static std::vector<Segment> sky;
static double sunlight_area;
static Tableau tableau;

extern "C" {

void peers_load_sky(const Segment *segments, int count, double area) {
    sky.assign(segments, segments + count);
    sunlight_area = area;
}

void peers_load_tableau(const Tableau *given) { tableau = *given; }

Flight *peers_create(Method method, Problem problem, double absolute, double relative, double first_step) {
    Settings settings{absolute, relative, first_step};
    if (problem == arenstorf_rotating)
        return create(method, ArenstorfRotating(), settings);
    if (problem == arenstorf_inertial)
        return create(method, ArenstorfInertial(), settings);

    FlightModel<double> model(sky.data(), sky.size(), sunlight_area);
    if (method == nystrom || method == nystrom_in_lanes)
        return new Flight((method == nystrom ? with_nystrom : in_lanes)({tableau, model}, {absolute, first_step}));
    return create(method, model, settings);
}

// The translunar truth: extended precision, at a tolerance far below any contender's.
Flight *peers_create_reference() {
    using R = long double;
    auto stepper = odeint::make_controlled<odeint::runge_kutta_fehlberg78<std::array<R, 6>, R>>(1e-17L, 0);
    return new Flight(with_odeint(stepper, FlightModel<R>(sky.data(), sky.size(), sunlight_area), 0.01L));
}

long peers_fly(Flight *flight, double *states, const double *untils, int count) { return (*flight)(states, untils, count); }

}
