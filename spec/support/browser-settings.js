export const CHROMIUM_ARGUMENTS = ['--disable-gpu', '--disable-quic'];

/** Keeps Firefox from calling home, and from stopping or slowing a long script. */
export const FIREFOX_PREFERENCES = {
  'app.normandy.enabled': false,
  'browser.region.update.enabled': false,
  'browser.safebrowsing.update.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.max_script_run_time': 0,
  'javascript.options.asyncstack': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disabled': true,
};
