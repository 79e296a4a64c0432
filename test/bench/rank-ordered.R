# The rank-ordered logit as a Cox model: a stratum a student, with unlisted schools censored after the last choice.
library(survival)
students <- read.csv("students.csv")
schools <- read.csv("schools.csv")
rows <- merge(merge(students, schools, by = NULL), read.csv("choices.csv"), all.x = TRUE)
rows$listed <- !is.na(rows$rank)
rows$rank[!rows$listed] <- max(rows$rank, na.rm = TRUE) + 1
took <- system.time(fit <- coxph(Surv(rank, listed) ~ factor(school) + I(x0 * z0) + I(x1 * z1) + strata(student), rows))
cat(format(c(took[["elapsed"]], coef(fit), sqrt(diag(vcov(fit)))), digits = 12))
