"""Maxwell's and Betti's laws."""
