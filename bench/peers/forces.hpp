// The benchmark's problems as first-order systems. The flight model has the core's formulas, units and constants.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

// Four trials side by side, in whatever registers the processor has.
using Quad = double __attribute__((vector_size(32)));

template <class R> R root(R value) { return std::sqrt(value); }
inline Quad root(Quad v) { return Quad{std::sqrt(v[0]), std::sqrt(v[1]), std::sqrt(v[2]), std::sqrt(v[3])}; }

template <class R> R first_lane(R value) { return value; }
inline double first_lane(Quad v) { return v[0]; }

template <class R> struct Vec3 {
    R x, y, z;

    template <class Lanes> Vec3<Lanes> in() const { return {x - Lanes{}, y - Lanes{}, z - Lanes{}}; }

    friend Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
    friend Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
    friend Vec3 operator*(Vec3 a, R k) { return {a.x * k, a.y * k, a.z * k}; }
    friend R dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
    friend Vec3 cross(Vec3 a, Vec3 b) { return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x}; }
    friend Vec3 unit(Vec3 a) { return a * (1 / std::sqrt(dot(a, a))); }
};

constexpr double moon_share = 0.012277471, earth_share = 1 - moon_share;

inline double inverse_cube(double x, double y) {
    double square = x * x + y * y;
    return 1 / (square * std::sqrt(square));
}

struct ArenstorfRotating {
    static constexpr int size = 4;

    void operator()(double, const double *s, double *rate) const {
        double x = s[0], y = s[1], vx = s[2], vy = s[3];
        double earth = earth_share * inverse_cube(x + moon_share, y), moon = moon_share * inverse_cube(x - earth_share, y);
        rate[0] = vx;
        rate[1] = vy;
        rate[2] = x + 2 * vy - earth * (x + moon_share) - moon * (x - earth_share);
        rate[3] = y - 2 * vx - (earth + moon) * y;
    }
};

struct ArenstorfInertial {
    static constexpr int size = 4;

    void operator()(double time, const double *s, double *rate) const {
        double cos = std::cos(time), sin = std::sin(time);
        double ex = s[0] + moon_share * cos, ey = s[1] + moon_share * sin;
        double mx = s[0] - earth_share * cos, my = s[1] - earth_share * sin;
        double earth = earth_share * inverse_cube(ex, ey), moon = moon_share * inverse_cube(mx, my);
        rate[0] = s[2];
        rate[1] = s[3];
        rate[2] = -earth * ex - moon * mx;
        rate[3] = -earth * ey - moon * my;
    }
};

// One uplinked segment: Chebyshev coefficients and poles.
struct Segment {
    Vec3<double> moon[8], sun_au[3], earth_pole, moon_pole, greenwich;
};

// The Earth with J2 to J4 and J22, the Moon with J2 and C22, the Sun's tide and sunlight, in units of 10,000 km and 1,000 s.
template <class R> class FlightModel {
public:
    static constexpr int size = 6;

    FlightModel(const Segment *segments, int count, double sunlight_area) {
        for (int i = 0; i < count; i++)
            spans.push_back(prepare(segments[i], sunlight_area));
    }

    // A segment in plain powers of x, which runs from -1 to 1.
    struct Span {
        Vec3<R> moon[8], sun[3], earth_pole, moon_pole;
        R tide[3], inverse_sun_distance, light;
        Vec3<R> earth_long = {}, earth_short = {}, moon_long = {}, moon_long_per_x = {};
    };

    // What depends on time alone.
    struct Sky {
        const Span *span;
        R x, tide;
        Vec3<R> moon, sun, on_origin;
    };

    Sky sky_at(R time) const {
        int index = std::clamp(int(time) >> 6, 0, int(spans.size()) - 1);
        const Span &span = spans[index];
        R x = (time - (index << 6)) / 32 - 1;
        V moon = span.moon[7];
        for (int power = 6; power >= 0; power--)
            moon = span.moon[power] + moon * x;
        R square = dot(moon, moon);
        return {&span, x, span.tide[0] + (span.tide[1] + span.tide[2] * x) * x, moon,
                span.sun[0] + (span.sun[1] + span.sun[2] * x) * x, moon * (-moon_gm / (square * std::sqrt(square)))};
    }

    // L is R for one trajectory, or Quad for four.
    template <class L> static Vec3<L> pull(const Sky &sky, Vec3<L> position) {
        return sun_pull(sky, position) + sky.on_origin.template in<L>() + moon_pull(sky, position - sky.moon.template in<L>())
            + earth_pull(sky, position);
    }

    void operator()(R time, const R *s, R *rate) const {
        V total = pull(sky_at(time), V{s[0], s[1], s[2]});
        rate[0] = s[3], rate[1] = s[4], rate[2] = s[5];
        rate[3] = total.x, rate[4] = total.y, rate[5] = total.z;
    }

private:
    using V = Vec3<R>;

    // The pull of J2 and J22 over GM / r^4: outwards, along the pole and along the long axis.
    struct SecondDegree {
        R polar, along, outward;

        constexpr SecondDegree(R j2, R j22, R radius)
            : polar((6 * j22 - 3 * j2) * radius * radius), along(12 * j22 * radius * radius), outward((polar + along) / 2) {}
    };

    static constexpr R earth_gm = 0.3986004415, moon_gm = 0.0049028006, radius = 0.63781363, au = 14959.7870691;
    static constexpr R j3 = -2.53265649e-6 * radius * radius * radius, j4 = -1.61962159e-6 * radius * radius * radius * radius;
    static constexpr R earth_long_radians = -0.260556, squared_reach = 144;

    std::vector<Span> spans;

    static V widen(Vec3<double> v) { return {v.x, v.y, v.z}; }

    static R tide_at(V sun_au) { return 0.0415657203408 / (1 << 20) / std::pow(dot(sun_au, sun_au), R(1.5)); }

    static Span prepare(const Segment &segment, double sunlight_area) {
        V c[8];
        std::transform(segment.moon, segment.moon + 8, c, widen);
        V mean = widen(segment.sun_au[0]), slope = widen(segment.sun_au[1]), curve = widen(segment.sun_au[2]);
        V first = mean - slope + curve, middle = mean - curve, last = mean + slope + curve;
        Span span{
            {c[0] - c[2] + c[4] - c[6], c[1] - c[3] * 3 + c[5] * 5 - c[7] * 7, c[2] * 2 - c[4] * 8 + c[6] * 18,
             c[3] * 4 - c[5] * 20 + c[7] * 56, c[4] * 8 - c[6] * 48, c[5] * 16 - c[7] * 112, c[6] * 32, c[7] * 64},
            {unit(middle), (unit(last) - unit(first)) * 0.5, (unit(last) + unit(first)) * 0.5 - unit(middle)},
            widen(segment.earth_pole),
            widen(segment.moon_pole),
            {tide_at(middle), (tide_at(last) - tide_at(first)) / 2, (tide_at(last) + tide_at(first)) / 2 - tide_at(middle)},
            1 / (std::sqrt(dot(middle, middle)) * au),
            4.56e-7 * sunlight_area / dot(middle, middle)};
        V greenwich = widen(segment.greenwich);
        span.earth_long =
            greenwich * std::cos(earth_long_radians) + cross(span.earth_pole, greenwich) * std::sin(earth_long_radians);
        span.earth_short = cross(span.earth_pole, span.earth_long);
        span.moon_long = (moon_long_at(span, 1) + moon_long_at(span, -1)) * 0.5;
        span.moon_long_per_x = moon_long_at(span, 1) - span.moon_long;
        return span;
    }

    static V moon_long_at(const Span &span, R x) {
        V position = span.moon[7], velocity = {};
        for (int power = 6; power >= 0; power--)
            velocity = position + velocity * x, position = span.moon[power] + position * x;
        V outwards = unit(position), heading = unit(velocity);
        R climb = dot(heading, outwards);
        V axis = outwards - (heading - outwards * climb) * (2 * climb);
        return unit(axis - span.moon_pole * dot(axis, span.moon_pole));
    }

    static V earth_long_at(const Span &span, R x) {
        R angle = x * R(8 * 0.07292115147), square = angle * angle;
        R s = angle * (1 - square * (R(1) / 6 - square * (R(1) / 120)));
        R c = 1 - square * (R(0.5) - square * (R(1) / 24 - square * (R(1) / 720)));
        R sin = 2 * s * c, cos = c * c - s * s;
        return span.earth_long * (cos * cos - sin * sin) + span.earth_short * (2 * sin * cos);
    }

    template <class L> static Vec3<L> earth_pull(const Sky &sky, Vec3<L> position) {
        constexpr SecondDegree round(1.08262668e-3, 0, radius), oval(1.08262668e-3, 1.81543019e-6, radius);
        Vec3<L> pole = sky.span->earth_pole.template in<L>(), sum{};
        L square = dot(position, position), inverse = 1 / root(square), inverse_square = inverse * inverse;
        L s = dot(position, pole) * inverse, s2 = s * s, gravity = earth_gm * inverse_square, strength = gravity * inverse_square;
        L outward = (j3 * R(17.5) * s2 - j3 * R(7.5)) * (s * inverse)
            + ((j4 * R(39.375) * s2 - j4 * R(26.25)) * s2 + j4 * R(1.875)) * inverse_square;
        L polar = (j3 * R(1.5) - j3 * R(7.5) * s2 + (j4 * R(7.5) - j4 * R(17.5) * s2) * (s * inverse)) * inverse;
        if (first_lane(square) < squared_reach) {
            Vec3<L> axis = earth_long_at(*sky.span, sky.x).template in<L>();
            L c = dot(position, axis) * inverse;
            outward += oval.outward - R(2.5) * oval.polar * s2 - R(2.5) * oval.along * c * c;
            polar += oval.polar * s;
            sum = axis * (strength * (oval.along * c));
        } else {
            outward += round.outward - R(2.5) * round.polar * s2;
            polar += round.polar * s;
        }
        return sum + pole * (strength * polar) + position * (inverse * (strength * outward - gravity));
    }

    template <class L> static Vec3<L> moon_pull(const Sky &sky, Vec3<L> from_moon) {
        constexpr SecondDegree shape(2.03236623e-4, 2.2357119e-5, 0.1738);
        L square = dot(from_moon, from_moon), inverse = 1 / root(square), gravity = moon_gm * inverse * inverse;
        if (first_lane(square) >= squared_reach)
            return from_moon * -(inverse * gravity);
        Vec3<L> pole = sky.span->moon_pole.template in<L>();
        Vec3<L> axis = (sky.span->moon_long + sky.span->moon_long_per_x * sky.x).template in<L>();
        L s = dot(from_moon, pole) * inverse, c = dot(from_moon, axis) * inverse, strength = gravity * inverse * inverse;
        L outward = shape.outward - R(2.5) * shape.polar * s * s - R(2.5) * shape.along * c * c;
        return pole * (strength * (shape.polar * s)) + axis * (strength * (shape.along * c))
            + from_moon * (inverse * (strength * outward - gravity));
    }

    template <class L> static Vec3<L> sun_pull(const Sky &sky, Vec3<L> position) {
        const Span &span = *sky.span;
        Vec3<L> direction = sky.sun.template in<L>();
        L q_times_distance = dot(position, position) * span.inverse_sun_distance - 2 * dot(position, direction);
        L q = q_times_distance * span.inverse_sun_distance;
        L series = R(-1.5) + q * (R(1.875) + q * (R(-2.1875) + q * R(2.4609375))), closeness = 1 + q * series;
        return direction * (sky.tide * q_times_distance * series - span.light * closeness)
            - position * ((sky.tide - span.light * span.inverse_sun_distance) * closeness);
    }
};
