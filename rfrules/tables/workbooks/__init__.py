"""xlsx, xls and ods files. calamine reads the values, after a survey of each sheet has found it safe to."""
