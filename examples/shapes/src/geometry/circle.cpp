#include <shapes/geometry.hpp>

#include <cmath>

double shapes::circle_area(double radius) {
    return std::acos(-1.0) * radius * radius;
}
