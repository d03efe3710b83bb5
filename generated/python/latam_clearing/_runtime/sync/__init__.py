"""The nightly load: an API's reports, a day at a time, into a folder or a database."""
