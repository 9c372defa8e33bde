module curves
  use kinds, only: wp
contains
  pure real(wp) function arctan_slope(x)
    real(wp), intent(in) :: x
    arctan_slope = 1 / (1 + x**2)
  end function
end module
