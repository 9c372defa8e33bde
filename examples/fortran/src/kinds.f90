module kinds
  use, intrinsic :: iso_fortran_env, only: wp => real64
  private
  public :: wp
end module
