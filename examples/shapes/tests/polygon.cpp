#include <shapes/geometry.hpp>

int main() {
    return shapes::polygon_area({{0, 0}, {0, 2}, {2, 2}, {2, 0}}) == 4 ? 0 : 1;
}
