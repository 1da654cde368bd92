"""From bands to features: validity, PCA, MNF and covariance descriptors."""
