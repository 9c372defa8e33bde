! The interface alone: an edit to the submodule recompiles none of this module's users.
module integrals
  use kinds, only: wp

  abstract interface
    pure real(wp) function integrand(x)
      import :: wp
      real(wp), intent(in) :: x
    end function
  end interface

  interface
    pure real(wp) module function simpson(f, from, to, panels)
      procedure(integrand) :: f
      real(wp), intent(in) :: from, to
      integer, intent(in) :: panels
    end function
  end interface
end module
