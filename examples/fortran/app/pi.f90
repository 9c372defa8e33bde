program pi
  use integrals, only: simpson
  use kinds, only: wp

  print '(f12.10)', 4 * simpson(arctan_slope, 0.0_wp, 1.0_wp, 50)
contains
  pure real(wp) function arctan_slope(x)
    real(wp), intent(in) :: x
    arctan_slope = 1 / (1 + x**2)
  end function
end program
