-- Sends the requests of a file in turn. Each is its length, a newline and its bytes.
local requests, at, threads = {}, 0, {}
failures = 0

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  local file = io.open(args[1], "rb")
  for length in file:lines() do
    table.insert(requests, file:read(tonumber(length)))
  end
end

function request()
  at = at % #requests + 1
  return requests[at]
end

function response(status, _, body)
  if status >= 300 or body:find('"errors":', 1, true) then failures = failures + 1 end
end

function done(summary, latency)
  local errors = summary.errors
  io.write(string.format('\n{"rate":%f,"p50":%f,"p99":%f,"failures":%d}\n',
    summary.requests / summary.duration * 1e6,
    latency:percentile(50) / 1000, latency:percentile(99) / 1000,
    threads[1]:get("failures") + errors.connect + errors.read + errors.write + errors.timeout))
end
