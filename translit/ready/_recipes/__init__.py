"""How the shipped models are made. Only ``make models`` runs this, and predicting never does."""
