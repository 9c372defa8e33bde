#pragma once

#include <vector>

namespace shapes {

struct Point {
    double x, y;
};

double circle_area(double radius);

// The corners go round the polygon, in either direction.
double polygon_area(const std::vector<Point> &corners);

}
