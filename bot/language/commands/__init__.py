"""Labels → commands. Tables say which fact or goal each label stands for."""
