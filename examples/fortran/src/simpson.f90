submodule (integrals) simpson_rule
contains
  module procedure simpson
    real(wp) :: width, left
    integer :: panel

    width = (to - from) / panels
    simpson = 0
    do panel = 0, panels - 1
      left = from + panel * width
      simpson = simpson + (f(left) + 4 * f(left + width / 2) + f(left + width)) * width / 6
    end do
  end procedure
end submodule
