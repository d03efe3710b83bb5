package: fees
command: fees
version: 1.0.0
