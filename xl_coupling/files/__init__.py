"""Reading and writing files safely. Nothing here knows about couplings."""
