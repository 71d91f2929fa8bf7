// Boost.odeint and GSL behind a C interface, so that one process can time them and the core in turn.
#include <array>
#include <boost/numeric/odeint.hpp>
#include <functional>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <memory>

#include "forces.hpp"

namespace odeint = boost::numeric::odeint;

enum Method { boost_rkf78, boost_bulirsch_stoer, gsl_rk8pd };
enum Problem { arenstorf_rotating, arenstorf_inertial, translunar };

struct Settings {
    double absolute, relative, first_step;
};

// Flies a state from time zero, and returns the number of force evaluations. All set-up is done beforehand.
using Flight = std::function<long(double *state, double until)>;

template <class R, class Stepper, class Forces> Flight with_odeint(Stepper stepper, Forces forces, R first_step) {
    return [=](double *state, double until) mutable {
        typename Stepper::state_type s;
        std::copy_n(state, s.size(), s.begin());
        long evaluations = 0;
        auto system = [&](const auto &x, auto &rate, R time) { evaluations++, forces(time, x.data(), rate.data()); };
        if constexpr (requires { stepper.reset(); })
            stepper.reset();
        odeint::integrate_adaptive(std::ref(stepper), system, s, R(0), R(until), first_step);
        std::copy(s.begin(), s.end(), state);
        return evaluations;
    };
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

    return [=](double *state, double until) {
        double time = 0;
        context->evaluations = 0;
        gsl_odeiv2_driver_reset_hstart(driver.get(), settings.first_step);
        gsl_odeiv2_driver_apply(driver.get(), &time, until, state);
        return context->evaluations;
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

extern "C" {

void peers_load_sky(const Segment *segments, int count, double area) {
    sky.assign(segments, segments + count);
    sunlight_area = area;
}

Flight *peers_create(Method method, Problem problem, double absolute, double relative, double first_step) {
    Settings settings{absolute, relative, first_step};
    if (problem == translunar)
        return create(method, FlightModel<double>(sky.data(), sky.size(), sunlight_area), settings);
    return problem == arenstorf_rotating ? create(method, ArenstorfRotating(), settings)
                                         : create(method, ArenstorfInertial(), settings);
}

// The translunar truth: extended precision, at a tolerance far below any contender's.
Flight *peers_create_reference() {
    using R = long double;
    auto stepper = odeint::make_controlled<odeint::runge_kutta_fehlberg78<std::array<R, 6>, R>>(1e-17L, 0);
    return new Flight(with_odeint(stepper, FlightModel<R>(sky.data(), sky.size(), sunlight_area), 0.01L));
}

long peers_fly(Flight *flight, double *state, double until) { return (*flight)(state, until); }

}
