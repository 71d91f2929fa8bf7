// The core's own method in C++: its Nystrom pair, its choice of steps, and its four trials in lanes.
#pragma once

#include "forces.hpp"

constexpr int stages = 17;

// Handed over by the core, so that it cannot differ.
struct Tableau {
    double nodes[stages], coupling[stages * (stages - 1) / 2];
    double position[stages], velocity[stages], position_error[stages], velocity_error[stages];
};

template <class L> struct Craft {
    double time;
    Vec3<L> position, velocity;
};

template <class L> constexpr int lanes = sizeof(L) / sizeof(double);

inline double lane_of(double value, int) { return value; }
inline double lane_of(Quad value, int lane) { return value[lane]; }

template <class L> Vec3<double> lane_of(const Vec3<L> &v, int lane) {
    return {lane_of(v.x, lane), lane_of(v.y, lane), lane_of(v.z, lane)};
}

// As StepControl in the core.
struct StepControl {
    double tolerance, size, last_accepted = 0;
    int last_headroom = 0;

    bool judge(double step, double error) {
        int headroom = std::clamp(std::ilogb(tolerance) - std::ilogb(error + 1e-300), -24, 18);
        if (error > tolerance) {
            size = step * growth(headroom - 3);
            return false;
        }
        double factor = growth(headroom - 4);
        if (step < last_accepted * 3)
            factor *= std::min(growth(headroom - last_headroom) * step / last_accepted, 1.3);
        size = std::min(step * std::max(factor, 0.25), 64.0);
        last_accepted = step, last_headroom = headroom;
        return true;
    }

    static double growth(int doublings) {
        int whole = (doublings + 110) / 11 - 10, elevenths = doublings - 11 * whole;
        return (1 + elevenths * (0.06 + elevenths * 0.0028)) * (1 << (whole + 10)) / 1024;
    }
};

class Nystrom {
public:
    Nystrom(const Tableau &tableau, FlightModel<double> model) : tableau(tableau), model(model) {}

    // Flies forwards to a time, and returns the number of force evaluations.
    template <class L> [[gnu::flatten]] long fly(Craft<L> &craft, double until, StepControl &control) const {
        long evaluations = 0;
        Vec3<L> a[stages]{};
        Sky skies[stages];
        skies[0] = model.sky_at(craft.time);
        for (bool is_new = true; craft.time < until;) {
            double h = std::min(control.size, until - craft.time);
            for (int stage = 1; stage < stages; stage++)
                skies[stage] = model.sky_at(craft.time + tableau.nodes[stage] * h);
            if (is_new)
                a[0] = model.pull(skies[0], craft.position);
            L step = h - L{};
#pragma GCC unroll 16
            for (int stage = 1; stage < stages; stage++) {
                Vec3<L> sum = weigh(tableau.coupling + stage * (stage - 1) / 2, a, stage);
                Vec3<L> mean_velocity = craft.velocity * (tableau.nodes[stage] - L{}) + sum * step;
                a[stage] = model.pull(skies[stage], craft.position + mean_velocity * step);
            }

            evaluations += (stages - 1 + is_new) * lanes<L>;
            double error = std::max(largest(weigh(tableau.position_error, a)) * h, largest(weigh(tableau.velocity_error, a))) * h;
            if (!(is_new = control.judge(h, error)))
                continue;
            Vec3<L> before = craft.position - skies[0].moon.template in<L>();
            craft = {h < until - craft.time ? craft.time + h : until,
                     craft.position + (craft.velocity + weigh(tableau.position, a) * step) * step,
                     craft.velocity + weigh(tableau.velocity, a) * step};
            skies[0] = skies[stages - 1];
            stop_short_of_moon(before, craft.position - skies[0].moon.template in<L>(), h, control);
        }
        return evaluations;
    }

private:
    using Sky = FlightModel<double>::Sky;

    Tableau tableau;
    FlightModel<double> model;

    template <class L> static Vec3<L> weigh(const double *weights, const Vec3<L> *a, int count = stages) {
        Vec3<L> sum = a[0] * (weights[0] - L{});
#pragma GCC unroll 16
        for (int stage = 1; stage < count; stage++)
            sum = sum + a[stage] * (weights[stage] - L{});
        return sum;
    }

    template <class L> static double largest(const Vec3<L> &v) {
        double most = 0;
        for (int lane = 0; lane < lanes<L>; lane++) {
            auto [x, y, z] = lane_of(v, lane);
            most = std::max({most, std::abs(x), std::abs(y), std::abs(z)});
        }
        return most;
    }

    template <class L> static void stop_short_of_moon(Vec3<L> before, Vec3<L> after, double h, StepControl &control) {
        L closing = dot(after, before - after), reach = 0.55 * h * dot(after, after);
        for (int lane = 0; lane < lanes<L>; lane++) {
            if (lane_of(closing, lane) > 0)
                control.size = std::min(control.size, lane_of(reach, lane) / lane_of(closing, lane));
        }
    }
};
