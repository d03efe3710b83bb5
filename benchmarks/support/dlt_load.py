"""A paged report through dlt's rest_api source. It runs in the rival environment."""

import json
import sys
from itertools import chain

import dlt
from dlt.sources.rest_api import rest_api_source

url, path, query, destination, folder = sys.argv[1:]
paginator = {"type": "page_number", "base_page": 0, "total_path": "data.totalPages"}
endpoint = {"path": path, "params": json.loads(query), "data_selector": "data.content"}
source = rest_api_source(
    {
        "client": {"base_url": url, "auth": {"token": "mock"}, "paginator": paginator},
        "resources": [{"name": "report", "endpoint": endpoint}],
    }
)
if destination.startswith("postgresql://"):
    target, file_format = dlt.destinations.postgres(destination), "csv"  # COPY, its fastest.
else:
    target, file_format = dlt.destinations.filesystem(destination), "parquet"
pipeline = dlt.pipeline("rival", pipelines_dir=folder, destination=target, dataset_name="rival")
pipeline.run(source, loader_file_format=file_format)
steps = chain.from_iterable(pipeline.last_trace.last_extract_info.metrics.values())
counts = [step["table_metrics"].get("report") for step in steps]
print(sum(count.items_count for count in counts if count), dlt.__version__, file=sys.stderr)
