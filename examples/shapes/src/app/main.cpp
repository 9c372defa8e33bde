#include <shapes/geometry.hpp>
#include <table.h>

int main() {
    print_row("circle", shapes::circle_area(1));
    print_row("triangle", shapes::polygon_area({{0, 0}, {4, 0}, {0, 3}}));
}
