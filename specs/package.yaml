# What `clearspec generate` makes of this folder.
package: latam_clearing
command: clearing
version: 0.1.0
description: >-
  Clients, mocks and calculators for BYMA Clearing, CRCC and Argentina Clearing. The specs come
  from manuals and public notes, and have not been run against the live services.
