#include <shapes/geometry.hpp>

#include <cmath>

double shapes::polygon_area(const std::vector<Point> &corners) {
    double twice = 0;
    for (std::size_t at = 0; at < corners.size(); at++) {
        const Point &from = corners[at], &to = corners[(at + 1) % corners.size()];
        twice += from.x * to.y - to.x * from.y;
    }
    return std::abs(twice) / 2;
}
