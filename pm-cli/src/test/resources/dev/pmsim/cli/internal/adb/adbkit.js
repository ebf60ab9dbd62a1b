// Drives a device with @devicefarmer/adbkit, and prints what it saw for StockAdbTest to judge.
const fs = require('fs');
const path = require('path');

const [prefix, port, serial, goodApk, badApk] = process.argv.slice(2);
const { Adb } = require(path.resolve(prefix, 'node_modules/@devicefarmer/adbkit'));
const device = Adb.createClient({ host: '127.0.0.1', port: Number(port) }).getDevice(serial);
const NAME = 'com.example.notes';
const COPY = '/data/local/tmp/copy';

async function main() {
  console.log('sdk', (await device.getProperties())['ro.build.version.sdk']);
  console.log('features', Object.keys(await device.getFeatures()).length > 0);

  await device.install(goodApk);
  console.log('installed', await device.isInstalled(NAME));
  console.log('listed', (await device.getPackages()).includes(NAME));
  console.log('refused', await device.install(badApk).catch((e) => e.code.split(':')[0]));
  console.log('left over', (await device.readdir('/data/local/tmp')).length);

  const push = await device.push(goodApk, COPY);
  await new Promise((resolve, reject) => push.on('end', resolve).on('error', reject));
  const sent = fs.readFileSync(goodApk);
  const pulled = await Adb.util.readAll(await device.pull(COPY));
  console.log('pushed', (await device.stat(COPY)).size === sent.length, sent.equals(pulled));

  await device.uninstall(NAME);
  console.log('after uninstall', await device.isInstalled(NAME));
  console.log('root', await device.root().catch((e) => e.message));
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
