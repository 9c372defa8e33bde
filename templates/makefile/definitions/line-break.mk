define line-break


endef
