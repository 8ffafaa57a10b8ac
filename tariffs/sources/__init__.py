"""Where a sync gets its prices: a sheet on the web, or the regulator's comparator."""
