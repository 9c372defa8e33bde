program pi
  use curves, only: arctan_slope
  use integrals, only: simpson
  use kinds, only: wp

  print '(f12.10)', 4 * simpson(arctan_slope, 0.0_wp, 1.0_wp, 50)
end program
