# R's side of the benchmark. It builds each design from its definition, and times only glm.fit.
#   glm.R fit DATA MODELS   MODELS has a line for each model: its columns, as R expressions parted by semicolons.
#   glm.R read FILE
# The first line printed is the seconds for one pass. Each further line is a fit's deviance and intercept.
args <- commandArgs(trailingOnly = TRUE)

seconds <- function(work) {
  first <- system.time(work())[["elapsed"]]
  passes <- ceiling(1 / max(first, 0.01))
  min(replicate(5, system.time(for (i in seq_len(passes)) work())[["elapsed"]])) / passes
}

if (args[1] == "read") {
  cat(system.time(table <- read.csv(args[2]))[["elapsed"]], "\n", nrow(table), "\n")
  quit()
}

data <- read.csv(args[2])
t <- ncol(data) - 1
cells <- expand.grid(rep(list(0:1), t))[-1, ]
names(cells) <- paste0("c", 1:t)
y <- numeric(nrow(cells))
y[as.matrix(data[1:t]) %*% 2^(0:(t - 1))] <- data$freq
cells$k <- rowSums(cells)
cells$first <- max.col(cells[1:t], "first")

designs <- lapply(strsplit(readLines(args[3]), ";"), function(columns)
  cbind(1, sapply(columns, function(column) eval(str2lang(column), cells))))
family <- poisson()
fit_all <- function(control = list()) suppressWarnings(lapply(designs, function(x) {
  fit <- glm.fit(x, y, family = family, control = control)
  c(fit$deviance, fit$coefficients[1])
}))

cat(seconds(fit_all), "\n")
# The timed fits stop at R's usual tolerance, which is too loose for comparing answers.
for (fit in fit_all(list(epsilon = 1e-11, maxit = 100))) cat(sprintf("%.12g %.12g\n", fit[1], fit[2]))
