-- The result tables, as Spark SQL declares them. Replace RESULTS by the folder, and run
-- MSCK REPAIR TABLE after each calibration. `jobs/fairtick sql` needs none of this.
-- Units are ticks and seconds. results.md explains the layout and the statuses.

-- A row for each stock-day and term.
CREATE TABLE coefficients (
  model STRING,                   -- signal
  date DATE,                      -- the trading day
  symbol STRING,
  basket STRING,                  -- null for the stock's own fit; else the basket of a joint fit
  event STRING,                   -- down; null for volatility
  term STRING,                    -- intercept, efficient, a signal's name, or volatility
  estimate DOUBLE,
  std_error DOUBLE,               -- from the curvature of the likelihood; null where it has no clear peak
  run_id STRING
) USING parquet PARTITIONED BY (model, date) LOCATION 'RESULTS/coefficients';

-- A row for each pair of a basket and day, fitted or not.
CREATE TABLE correlations (
  model STRING,
  date DATE,
  basket STRING,
  symbol_1 STRING,                -- before symbol_2
  symbol_2 STRING,
  estimate DOUBLE,                -- of the efficient prices; a basket's matrix is positive definite
  std_error DOUBLE,               -- with the stocks' coefficients held, unless the fit was joint
  realised DOUBLE,                -- of the reference prices' two-minute moves
  status STRING,
  message STRING,                 -- why the status is not ok, and whether the estimate was adjusted
  unadjusted DOUBLE,              -- the estimate before the matrix was made positive definite
  seconds_taken DOUBLE,
  run_id STRING
) USING parquet PARTITIONED BY (model, date) LOCATION 'RESULTS/correlations';

-- A row for each stock-day asked for, and one more for each joint fit that it is in.
CREATE TABLE fits (
  model STRING,
  date DATE,
  symbol STRING,
  basket STRING,                  -- null for the stock's own fit
  status STRING,                  -- ok, suspect, too_few_events or failed
  message STRING,                 -- why the status is not ok
  events BIGINT,                  -- one-tick moves in the window
  log_likelihood DOUBLE,          -- nats; of the whole basket in a joint fit
  log_likelihood_error DOUBLE,    -- an estimate of its numerical error
  tick_size DOUBLE,               -- in price units
  tick_size_source STRING,        -- instruments or prices
  realised_volatility DOUBLE,     -- of the reference price's two-minute moves, in ticks per root second
  seconds_observed DOUBLE,        -- the window, less halts, silences and missing ends
  rows_read BIGINT,               -- of the whole day
  rows_skipped BIGINT,            -- the sum of the next nine; a row counts under the first that fits
  skipped_halted BIGINT,
  skipped_one_sided BIGINT,       -- a price or size is absent, or a side has price and size 0
  skipped_not_positive BIGINT,    -- a price or size is zero, negative or infinite
  skipped_locked BIGINT,
  skipped_crossed BIGINT,
  skipped_missing_signal BIGINT,  -- a column that serves as a signal has no finite value
  skipped_off_grid BIGINT,        -- a price is no multiple of the tick size
  skipped_superseded BIGINT,      -- a later good row has the same timestamp
  skipped_outside_window BIGINT,  -- other than the state that the window opens on
  engine STRING,
  kernel STRING,                  -- vector or scalar: the one that ran
  seconds_taken DOUBLE,           -- reading and fitting
  fingerprint STRING,             -- a digest of the release, the settings and the input files
  run_id STRING
) USING parquet PARTITIONED BY (model, date) LOCATION 'RESULTS/fits';

-- A row for each run of calibrate, study or demo.
CREATE TABLE runs (
  model STRING,
  date DATE,                      -- the day that the run started, in UTC
  command STRING,
  version STRING,
  settings STRING,                -- every setting as resolved, in JSON
  inputs STRING,                  -- the lake, or the experiment's name
  started_at TIMESTAMP,
  ended_at TIMESTAMP,             -- null if the run is under way, or died
  run_id STRING
) USING parquet PARTITIONED BY (model, date) LOCATION 'RESULTS/runs';

-- A row for each experiment, horizon and parameter.
CREATE TABLE study (
  model STRING,
  date DATE,                      -- the day that the run started, in UTC
  experiment STRING,
  horizon DOUBLE,                 -- the length of a path
  symbol STRING,                  -- for a correlation, both, with a comma between
  event STRING,
  term STRING,                    -- as in coefficients, or correlation
  truth DOUBLE,
  mean DOUBLE,
  mse DOUBLE,                     -- the mean squared error, suspect fits included
  coverage DOUBLE,                -- the share of estimates within 1.96 standard errors of the truth
  published_mse DOUBLE,           -- from the experiment's file, turned into ticks
  replications BIGINT,            -- the paths that gave an estimate
  suspect BIGINT,                 -- of those, the suspect ones
  unflagged_outliers BIGINT,      -- fits that are ok, yet over 5 standard errors from the truth
  run_id STRING
) USING parquet PARTITIONED BY (model, date) LOCATION 'RESULTS/study';
