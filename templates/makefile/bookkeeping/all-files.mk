# A glob can match headers and folders too, which the survey otherwise leaves out of its report.
.survey-settings += unreported='^$$'
