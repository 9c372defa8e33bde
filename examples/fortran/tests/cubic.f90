module powers
  use kinds, only: wp
contains
  pure real(wp) function cube(x)
    real(wp), intent(in) :: x
    cube = x**3
  end function
end module

! One panel is exact for a cubic.
program cubic
  use integrals, only: simpson
  use powers

  if (abs(simpson(cube, 0.0_wp, 2.0_wp, 1) - 4) > 1e-12_wp) error stop 'the integral is not 4'
end program
